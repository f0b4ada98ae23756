import { LimitError } from "../../fsa/core/limits";
import type { Fst } from "../../fsa/core/pairs";
import type { StringPair } from "../../fsa/lookup/string-pairs";
import { fromSymbols, type SymbolPair } from "../../fsa/make/from-strings";
import type { Limits } from "../source/context";
import { type Readings, symbolsOf } from "./readings/reading";

/**
 * The minimal transducer for a list of forms, with the characters of the two sides paired from the left. With `readings`, its
 * analyses read `lemma+Tag`.
 */
export function transducerOfForms(forms: Iterable<StringPair>, { maxForms }: Limits, readings?: Readings): Fst {
  function* spelled(): Generator<SymbolPair> {
    let count = 0;
    for (const [analysis, word] of forms) {
      if (++count > maxForms) throw new LimitError("listing the forms for a transducer", "maxForms", maxForms);
      for (const upper of readings?.of(analysis).map(symbolsOf) ?? [[...analysis]]) yield [upper, [...word]];
    }
  }
  return fromSymbols(spelled());
}
