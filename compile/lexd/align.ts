export type SymbolRows = readonly [upper: readonly string[], lower: readonly string[]];

/** `"equal"` pairs only equal symbols, and `"closest"` others too. */
export type LexdAlignment = "equal" | "closest";

/**
 * The rows, padded with empty symbols so that they differ in the fewest places. Among equals, as in `lexd --align` and `--compress`,
 * it pairs two symbols as early as it can, and inserts before it deletes. It takes time and room of the product of the lengths.
 */
export function aligned([upper, lower]: SymbolRows, alignment: LexdAlignment): SymbolRows {
  const changing = alignment === "equal" ? Infinity : 1;
  // The edit distance of what follows each two places. Beyond the ends it is infinite.
  const costs = Array.from({ length: upper.length + 2 }, () => new Array<number>(lower.length + 2).fill(Infinity));
  const pairing = (row: number, column: number): number =>
    costs[row + 1][column + 1] + (upper[row] === lower[column] ? 0 : changing);
  for (let row = upper.length; row >= 0; row--) {
    for (let column = lower.length; column >= 0; column--) {
      const isEnd = row === upper.length && column === lower.length;
      costs[row][column] = isEnd
        ? 0
        : Math.min(pairing(row, column), costs[row][column + 1] + 1, costs[row + 1][column] + 1);
    }
  }
  const [above, below]: string[][] = [[], []];
  for (let row = 0, column = 0; row < upper.length || column < lower.length; ) {
    const pairs = costs[row][column] === pairing(row, column);
    const inserts = !pairs && costs[row][column] === costs[row][column + 1] + 1;
    above.push(inserts ? "" : upper[row++]);
    below.push(pairs || inserts ? lower[column++] : "");
  }
  return [above, below];
}
