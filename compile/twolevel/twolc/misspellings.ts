import type { Context } from "../../source/context";
import { nearestName } from "../../source/nearest-name";
import type { PairPattern, TwolcSyntax } from "./syntax";

/** Warns of a side of the pair that is declared nowhere, and is near a name that is. Tells whether there was one. */
export function warnOfMisspelling(
  { upper, lower, at }: PairPattern,
  syntax: TwolcSyntax,
  { diagnostics }: Context,
): boolean {
  const names = new Set([
    ...syntax.sets.keys(),
    ...syntax.definitions.map(({ name }) => name),
    ...syntax.alphabet.flatMap((pair) => [pair.upper?.text ?? "", pair.lower?.text ?? ""]),
  ]);
  for (const name of [upper?.text ?? "", lower?.text ?? ""]) {
    // One letter in braces is as near to another as a slip would be.
    const near = names.has(name) || !/[\p{L}\p{N}]{2}/u.test(name) ? undefined : nearestName(name, names, true);
    if (near === undefined) continue;
    const message = `${name} is not declared, so it is taken as one symbol; did you mean ${near}?`;
    diagnostics.warn("misspelled-name", name, at, message);
    return true;
  }
  return false;
}
