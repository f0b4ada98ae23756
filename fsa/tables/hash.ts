/** Folds `value` into `hash`. The shift brings high bits down, since tables index by the low ones. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
