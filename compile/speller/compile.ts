import { isFlag } from "../../fsa/core/flags";
import type { Budget } from "../../fsa/core/limits";
import { type Fst, hasOtherSymbols, IDENTITY_SYMBOL, UNKNOWN_SYMBOL } from "../../fsa/core/pairs";
import { substitutePairs } from "../../fsa/core/relabel";
import { knows, pruneSigma, withoutArcsOf, withSymbolsKnown } from "../../fsa/core/sigma";
import type { Warn } from "../../fsa/formats/named-machine";
import type { SpellerArchive, SpellerMetadata } from "../../fsa/formats/zhfst";
import { SPELLER_FIELDS } from "../../fsa/formats/zhfst";
import { withFlagsObeyed } from "../../fsa/ops/eliminate-flags";
import { letterMachine } from "../../fsa/ops/letter-machine";
import { project } from "../../fsa/ops/project";
import { Characters } from "../../fsa/suggest/characters";
import { editModel, withinDistance } from "../../fsa/suggest/error-model";
import { DEFAULT_SUGGEST_OPTIONS, type SuggestOptions } from "../../fsa/suggest/suggester";
import { minimizeWeighted } from "../../fsa/weights/minimize";
import { UsageError } from "../source/diagnostics";

export interface SpellerOptions extends Pick<SuggestOptions, "confusions" | "errors"> {
  readonly metadata?: SpellerMetadata;
}

/**
 * A speller adds a word's weight to the cost of its edits, while `suggest` only breaks ties by it. Divided by this, the
 * weights that a corpus gives differ by less than a slip, and so the two rank alike.
 */
const WEIGHT_OF_AN_EDIT = 100;

/** The minimal automaton of the words, with their flags. It spells a long symbol letter by letter, unless that `staysWhole`. */
function acceptorOf(fst: Fst, staysWhole: (symbol: string) => boolean, budget: Budget): Fst {
  const letters = letterMachine(project(fst, "lower"), (symbol) => isFlag(symbol) || staysWhole(symbol));
  // The symbols of the analyses would only lengthen the tables, unless they must not pass for "any other symbol".
  return minimizeWeighted(hasOtherSymbols(letters) ? letters : pruneSigma(letters), budget);
}

/** hfst-ospell writes no "any other symbol", so that is spelled out for the acceptor's letters. It still reads one. */
function forOspell(model: Fst, letters: readonly string[]): Fst {
  const explicit = withSymbolsKnown(model, letters);
  return withoutArcsOf(explicit, (name) => name === UNKNOWN_SYMBOL || name === IDENTITY_SYMBOL, "lower");
}

/** The speller for the words on a transducer's lower side. Its error model has the costs of `suggest`, unless another is given. */
export function compileSpeller(
  fst: Fst,
  { errors, confusions = [], metadata = {} }: SpellerOptions,
  budget: Budget,
  warn?: Warn,
): Required<SpellerArchive> {
  if (errors !== undefined && confusions.length > 0)
    throw new UsageError("confusions add to the edits, and cannot go with an error model");
  const faulty = Object.entries(metadata).find(
    ([key, text]) => !SPELLER_FIELDS.some((field) => field === key) || !["string", "undefined"].includes(typeof text),
  );
  if (faulty !== undefined)
    throw new UsageError(`the metadata's "${faulty[0]}" must be a text, and one of ${SPELLER_FIELDS.join(", ")}`);
  const given = errors && withFlagsObeyed(errors, budget);
  const words = acceptorOf(fst, (symbol) => given !== undefined && knows(given, symbol), budget);
  const letters = new Characters(words, "lower", () => true).listed;
  if (hasOtherSymbols(words)) warn?.('the grammar takes "any other symbol", and no suggestion will have such a letter');
  if (given !== undefined) return { acceptor: words, errors: forOspell(given, letters), metadata };
  return {
    acceptor: substitutePairs(words, (pair) => [{ ...pair, weight: pair.weight / WEIGHT_OF_AN_EDIT }]),
    errors: withinDistance(forOspell(editModel(letters, confusions), letters), DEFAULT_SUGGEST_OPTIONS.distance),
    metadata,
  };
}
