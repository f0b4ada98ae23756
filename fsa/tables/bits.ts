/** A set of small integers, with a bit for each. */
export type Bits = Int32Array;

export const noBits = (bound: number): Bits => new Int32Array((bound + 31) >> 5);

export const hasBit = (bits: Bits, value: number): boolean => (bits[value >> 5] & (1 << value)) !== 0;

export function setBit(bits: Bits, value: number): void {
  bits[value >> 5] |= 1 << value;
}
