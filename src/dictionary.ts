import { MachineReadings } from "../compile/grammar/readings/machine-readings";
import type { Reading } from "../compile/grammar/readings/reading";
import type { Graph } from "../fsa/core/graph";
import { readAnalyzer } from "../fsa/formats/analyzer-files";
import { FormatError } from "../fsa/formats/format-error";
import { isZhfst, readZhfst } from "../fsa/formats/zhfst";
import { type Answer, type CutOff, searchLimitsOf } from "../fsa/lookup/answer";
import { searchOutputs } from "../fsa/lookup/search-space";
import { Suggester, type SuggestOptions } from "../fsa/suggest/suggester";
import type { Form } from "./morphology";
import { type LookupOptions, lookLeniently, lookupIn, type TwoWayLookup } from "./spellings";

export type { Result } from "../fsa/lookup/answer";
export type { SelectOptions } from "../fsa/lookup/selection";
export type { Confusion } from "../fsa/suggest/error-model";
export { type Answer, type CutOff, type Form, FormatError, type LookupOptions, type Reading, type SuggestOptions };

/** A lemma's forms, in the order of their analyses. The list is complete unless it has a `cutOff`. */
export type Paradigm = Form[] & { cutOff?: CutOff };

export interface DictionaryLookup extends TwoWayLookup {
  /** The known words nearest to `word`, best first. */
  suggest(word: string, options?: SuggestOptions): Answer;
  /** An analysis as a lemma with tags. */
  readings(analysis: string): Reading[];
  paradigm(lemma: string): Paradigm;
}

/** Opens a transducer from a `.mfst`, `.hfstol`, lttoolbox or `.zhfst` file, with none of the compilers. Throws a `FormatError` for anything else. */
export function load(file: Uint8Array | ArrayBuffer, options: LookupOptions = {}): DictionaryLookup {
  const bytes = ArrayBuffer.isView(file) ? file : new Uint8Array(file);
  const speller = isZhfst(bytes) ? readZhfst(bytes) : undefined;
  const fst = speller?.acceptor ?? readAnalyzer(bytes);
  const lookup = lookupIn(fst, options);
  const suggester = new Suggester(fst, "lower", options);
  const readings = new MachineReadings(fst, () => fst);

  function analysesOf(lemma: string): Answer {
    const graph = readings.analysesOf(lemma) as Graph<unknown, { readonly text: string }>;
    const texts: Graph<unknown, string> = {
      ...graph,
      stepsFrom: (point, take) => graph.stepsFrom(point, ({ text }, next) => take(text, next)),
    };
    return searchOutputs(texts, searchLimitsOf(options));
  }

  return {
    ...lookup,
    suggest: (word, wanted) =>
      word.trim() === "" ? [] : suggester.suggest(word.trim(), { errors: speller?.errors, ...wanted }),
    readings: (analysis) => readings.of(analysis),
    paradigm(lemma: string): Paradigm {
      const analyses = lookLeniently(lemma, analysesOf);
      let { cutOff } = analyses;
      const forms = analyses.flatMap(({ output: analysis }) => {
        const words = lookup.generate(analysis);
        cutOff ??= words.cutOff;
        return words.map(({ output: word }) => ({ analysis, word }));
      });
      return cutOff === undefined ? forms : Object.assign(forms, { cutOff });
    },
  };
}
