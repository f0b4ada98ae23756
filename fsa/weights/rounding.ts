/** Weights are sums of decimals, which binary fractions hold only nearly. There are two ways to drop that noise. */

/**
 * For a weight that a construction puts on an arc: six decimals. Weights that should be equal must make one label, or states
 * would not merge and determinization might not end, so the grid is coarse and the same everywhere.
 */
export const roundArcWeight = (weight: number): number => Math.round(weight * 1e6) / 1e6;

/** For the weight of a result: twelve digits, which keep all that a grammar's author wrote, however small the weight is. */
export function roundWeight(weight: number): number {
  if (weight === (weight | 0)) return weight | 0;
  // Most weights have a few decimals, and need no trip through a string.
  const short = roundArcWeight(weight);
  return Math.abs(weight) < 1e5 && Math.abs(short - weight) < Math.abs(weight) * 1e-14
    ? short
    : Number(weight.toPrecision(12));
}
