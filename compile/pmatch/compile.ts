import { commonPairs, type Fst, PairAlphabet } from "../../fsa/core/pairs";
import { relabel } from "../../fsa/core/relabel";
import { withoutArcsOf } from "../../fsa/core/sigma";
import { TEXT_EDGE } from "../../fsa/match/marks";
import { type Ruleset, TOP_NETWORK } from "../../fsa/match/ruleset";
import { isEmpty } from "../../fsa/ops/trim";
import { isHidden } from "../regex/operators";
import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import type { Position, Source } from "../source/source";
import { contextOf, oneOf } from "./built-ins";
import { checkLongSymbols } from "./check";
import { PmatchEvaluator } from "./evaluate";
import { hidden, revealed } from "./hidden";
import { parsePmatch, pmatchContext } from "./parse";
import { SET_MEMBERS } from "./sets";

export interface PmatchOptions {
  /** Whether each `Ins` is replaced by what it calls. */
  readonly isFlat?: boolean;
  /** Whether the text may be read by symbols of several characters, as hfst-pmatch reads it. */
  readonly allowsLongSymbols?: boolean;
}

export function compilePmatch(source: Source, context: Context, options: PmatchOptions = {}): Ruleset {
  const script = parsePmatch(source, context);
  context.diagnostics.throwIfErrors();
  const top = script.definitions.get(TOP_NETWORK);
  if (top === undefined)
    throw errorAt({ source, offset: 0 }, 'nothing is to be matched: add "regex", the pattern and ";"');
  const evaluator = new PmatchEvaluator(script, pmatchContext(context), options.isFlat ?? false);
  const machines = new Map([[TOP_NETWORK, evaluator.machineOf(TOP_NETWORK, top.at)]]);
  // More networks come to be wanted as these are built.
  for (const [title, name] of evaluator.wanted) machines.set(title, evaluator.machineOf(name, top.at));
  if (script.settings["need-separators"] === "on")
    machines.set(TOP_NETWORK, separated(machines.get(TOP_NETWORK) as Fst, evaluator, top.at));
  checkLongSymbols(
    [...machines.values()],
    evaluator.symbolPlaces,
    script,
    options.allowsLongSymbols ?? false,
    context.diagnostics,
  );
  return { networks: networksOf(machines), settings: script.settings };
}

/** The same matches, but only between blanks, punctuation and the edges of the text. */
function separated(fst: Fst, evaluator: PmatchEvaluator, at: Position): Fst {
  if (isEmpty(withoutArcsOf(fst, isHidden, "upper")) && !isEmpty(fst)) {
    const message =
      "as in HFST, need-separators is passed over where each match has an Ins, a list, a set of Unicode's, a flag or #: set it off, and let LC() and RC() ask for the separators";
    evaluator.context.diagnostics.warn("no-separators", "need-separators", at, message);
    return fst;
  }
  const separator = oneOf([...SET_MEMBERS.Whitespace, ...SET_MEMBERS.Punct, hidden(TEXT_EDGE)]);
  const context = (kind: "LC" | "RC"): Fst => contextOf(kind, separator, evaluator, at);
  return evaluator.delimiting(() => evaluator.row([context("LC"), fst, context("RC")], at), at);
}

/** Puts the machines over one list of symbols, with the text on the lower side and the marks under their own names. One pass each. */
function networksOf(machines: ReadonlyMap<string, Fst>): Map<string, Fst> {
  const common = commonPairs([...machines.values()]);
  const names = new PairAlphabet(common.sigma.map(revealed));
  return new Map(
    Array.from(machines, ([name, fst]) => {
      const importer = common.importer(fst.alphabet, { hidden: isHidden });
      const pairs = names.blank();
      const inverted = (label: number): number =>
        pairs.pair(common.lower(label), common.upper(label), common.weight(label));
      return [name, relabel(fst, pairs, (label) => importer(label).map(inverted))];
    }),
  );
}
