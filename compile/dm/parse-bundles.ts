import type { Scanner } from "../source/scanner";
import type { BundlePattern, Literal } from "./syntax";

export const NAME = /[\p{L}\p{N}\p{M}_][\p{L}\p{N}\p{M}_.'-]*/uy;
export const LITERAL = new RegExp(`[+-]${NAME.source}|${NAME.source}=${NAME.source}`, "uy");
const A_FEATURE = "a feature such as +pl or case=gen";

function readLiterals(scanner: Scanner): Literal[] {
  const literals: Literal[] = [];
  while (scanner.sees(LITERAL)) literals.push({ at: scanner.position, text: scanner.expect(LITERAL) });
  return literals;
}

export function readBundle(scanner: Scanner): Literal[] {
  scanner.expect("[");
  const literals = readLiterals(scanner);
  scanner.expect("]", `${A_FEATURE}, or "]"`);
  return literals;
}

/** A feature, `±f`, or a choice in braces. */
export function readSlot(scanner: Scanner): Literal[][] {
  const at = scanner.position;
  const either = scanner.take("±") && scanner.expect(NAME, "a binary feature");
  if (either) return [[{ at, text: `+${either}` }], [{ at, text: `-${either}` }]];
  if (!scanner.take("{")) return [[{ at, text: scanner.expect(LITERAL, `${A_FEATURE}, "{" or "]"`) }]];
  const choices = [readLiterals(scanner)];
  while (scanner.take(",")) choices.push(readLiterals(scanner));
  scanner.expect("}", `${A_FEATURE}, "," or "}"`);
  return choices;
}

export function readPattern(scanner: Scanner): BundlePattern {
  const slots: Literal[][][] = [];
  scanner.expect("[");
  while (!scanner.take("]")) slots.push(readSlot(scanner));
  return slots;
}
