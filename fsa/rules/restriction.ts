import type { Budget } from "../core/limits";
import { BOUNDARY_SYMBOL, type Fst } from "../core/pairs";
import { knows } from "../core/sigma";
import { concatenate } from "../ops/concatenate";
import { intersect } from "../ops/intersect";
import { substituteSymbol } from "../ops/substitute";
import { type ContextMachines, MarkedStrings } from "./marked-strings";

/** The edge of the word as an ordinary symbol, which `?` matches. */
export const ORDINARY_EDGE = "@.#.@";

export const mentionsEdge = (fst: Fst): boolean => knows(fst, BOUNDARY_SYMBOL) || knows(fst, ORDINARY_EDGE);

const withOrdinaryEdge = (fst: Fst): Fst =>
  knows(fst, BOUNDARY_SYMBOL) ? substituteSymbol(fst, BOUNDARY_SYMBOL, [ORDINARY_EDGE]) : fst;

/**
 * `centre => contexts`: the strings in which each occurrence of the centre stands in one of the contexts.
 * If `edgeIsAny`, a `?` in a context matches the edge of the word. In the centre it never does.
 */
export function onlyIn(centre: Fst, contexts: readonly ContextMachines[], edgeIsAny: boolean, budget: Budget): Fst {
  const withEdge = edgeIsAny ? withOrdinaryEdge : (fst: Fst): Fst => fst;
  const sides = contexts.map(({ left, right }) => ({ left: withEdge(left), right: withEdge(right) }));
  const restricted = withEdge(centre);
  const operands = [restricted, ...sides.flatMap(({ left, right }) => [left, right])];
  const strings = new MarkedStrings(operands, budget, edgeIsAny ? ORDINARY_EDGE : BOUNDARY_SYMBOL);
  let unlicensed = strings.elsewhere(strings.places(sides, "upper", "upper"));
  if (!mentionsEdge(centre)) {
    const inside = strings.any(strings.copies);
    const withinWord = strings.framed(concatenate([inside, strings.one([strings.hole]), inside]));
    unlicensed = intersect(unlicensed, withinWord, budget);
  }
  const occurrences = strings.reading(restricted, "upper", mentionsEdge(centre) ? undefined : strings.copies);
  return strings.erased(strings.forbid(strings.framed(strings.any(strings.copies)), occurrences, unlicensed));
}
