import { EPSILON } from "../../fsa/core/alphabet";
import { Builder } from "../../fsa/core/builder";
import { isFlag } from "../../fsa/core/flags";
import type { Budget } from "../../fsa/core/limits";
import { type Fst, isWeighted, type Pair, PairAlphabet, pairsOf } from "../../fsa/core/pairs";
import { relabel } from "../../fsa/core/relabel";
import { hideFromOthers, withoutArcsOf } from "../../fsa/core/sigma";
import type { NamedMachine } from "../../fsa/formats/named-machine";
import { applyRules } from "./apply/apply-rules";
import { allAtOnce } from "./apply/strategies";
import { fromRuleArchive, isOneRule } from "./rule-archive";

/** Starts the name of a symbol that stands for a weight. No symbol of HFST's has a zero byte. */
const WEIGHT_MARK = "\0";

const ignore = (): void => {};

/** What applies the machines of `file` to a lexicon as rules. Only a lone machine may have weights. */
export function composingWith(machines: readonly NamedMachine[], file: string, limit: Budget): (lexicon: Fst) => Fst {
  if (machines.length > 1) {
    const rules = fromRuleArchive(isOneRule(machines) ? machines : blindToFlags(machines), file, limit);
    return (lexicon) => applyRules(lexicon, rules, limit, ignore);
  }
  const [{ name, fst }] = machines;
  const hasWeights = isWeighted(fst);
  const rules = fromRuleArchive([{ name, fst: hasWeights ? withWeightsAsSymbols(fst) : fst }], file, limit);
  return (lexicon) => {
    // One table multiplies with no other, and may be too large to read backward.
    const task = { lexicon, rules, limit, onSize: ignore, progress: ignore };
    const result = allAtOnce("left", { states: limit.maxStates, tuples: () => limit.maxStates }, task);
    return hasWeights ? withSymbolsAsWeights(result) : result;
  };
}

/** Given several rules, HFST passes the lexicon's flags by, even those that the rules name. */
function blindToFlags(machines: readonly NamedMachine[]): NamedMachine[] {
  const rules = machines.map(({ fst }) => fst);
  const hiddenFromOthers = hideFromOthers(rules, isFlag);
  return machines.map(({ name }, index) => ({ name, fst: withoutArcsOf(hiddenFromOthers[index], isFlag, "upper") }));
}

/** Rules have no weights, so each becomes the insertion of a symbol that names it. */
function withWeightsAsSymbols(fst: Fst): Fst {
  const pairs = pairsOf(fst);
  const marked = pairs.blank();
  const copyArc = (builder: Builder<Pair>, source: number, label: number, target: number): void => {
    const weight = pairs.weight(label);
    const labels = [marked.pair(pairs.upper(label), pairs.lower(label))];
    if (weight !== 0) labels.push(marked.pair(EPSILON, marked.symbol(WEIGHT_MARK + weight)));
    builder.linkPath(source, labels, target);
  };
  return Builder.from(fst, copyArc, marked).build();
}

function withSymbolsAsWeights(fst: Fst): Fst {
  const marked = pairsOf(fst);
  const isMark = (symbol: string): boolean => symbol.startsWith(WEIGHT_MARK);
  const pairs = new PairAlphabet(marked.sigma.filter((symbol) => !isMark(symbol)));
  return relabel(fst, pairs, (label) => {
    const pair = marked.label(label);
    if (!isMark(pair.upper) && !isMark(pair.lower)) return [pairs.intern(pair)];
    // The lexicon's "any other symbol" was spelled out for the marks too.
    return pair.upper === "" ? [pairs.pair(EPSILON, EPSILON, Number(pair.lower.slice(WEIGHT_MARK.length)))] : [];
  });
}
