import { isFlag } from "../../fsa/core/flags";
import { hasOtherSymbols } from "../../fsa/core/pairs";
import { unweighted } from "../../fsa/core/relabel";
import { symbolString } from "../../fsa/make/atoms";
import { compose } from "../../fsa/ops/compose";
import { minimize } from "../../fsa/ops/minimize";
import { project } from "../../fsa/ops/project";
import { paths } from "../../fsa/paths/by-length";
import { addTo } from "../../fsa/tables/collections";
import { bothSides, type Column, columnText, MOST_DERIVATIONS, type Reason, type Step } from "../grammar/explanation";
import { listed } from "../grammar/summary";
import type { Limits } from "../source/context";
import { type EntryMarks, isEntryMark, type MachineStage, spelledBefore } from "../source/lexicon-trace";
import { locate } from "../source/source";
import { Aligner, type Alignment } from "../twolevel/alignment";
import type { Rule, RuleStage } from "../twolevel/rule-set";
import type { Passage } from "./blame";
import { forcedAlignment } from "./forced-alignment";
import { printed, symbolsOn, type Walk, type Walks, walk } from "./walk";

/** What one stage makes of a string. `faults` counts what stands against it, and is 0 if it succeeds. */
export interface StageOutcome {
  readonly steps: readonly Step[];
  readonly symbols: readonly string[];
  readonly faults: number;
  /** The last stages so far, as far back as they are transducers other than the lexicon. */
  readonly passages?: readonly Passage[];
}

/** A fault that leaves no string to go on with outweighs any number of objecting rules. */
export const FATAL = 1000;

const LISTED_CHOICES = 3;
const LISTED_FOLLOWERS = 12;

const failure = (steps: readonly Step[], text: string): StageOutcome => ({
  steps: [...steps, { kind: "failure", text }],
  symbols: [],
  faults: FATAL,
});

/** A step for each mark on a path through a marked lexicon. */
export function entrySteps({ pairs }: Walk, marks: EntryMarks): Step[] {
  return pairs.flatMap((_pair, index): Step[] => {
    const site = marks.siteAt(pairs, index);
    if (site === undefined) return [];
    const step = { name: site.lexicon, text: site.text, location: locate(site.at) };
    if (site.isPattern) return [{ kind: "pattern", ...step }];
    const isEmpty = printed(spelledBefore(pairs, index).flatMap((pair) => [pair.upper, pair.lower])) === "";
    return [{ kind: "entry", ...step, ...(isEmpty && { isEmpty }) }];
  });
}

/** The ways through the first transducer for an analysis, with their entries if it is a lexicon that `marks` has marked. */
export function lexiconOutcomes(
  stage: MachineStage,
  marks: EntryMarks,
  analysis: string,
  { maxSteps }: Limits,
): StageOutcome[] {
  const { name, fst, lexicon } = stage;
  const { complete, furthest, followers }: Walks = walk(fst, "upper", analysis, MOST_DERIVATIONS + 1, maxSteps);
  if (complete.length === 0) {
    // Entries that spell nothing lead to many lexicons, and the last of them is no more at fault than the others.
    const entries = entrySteps(furthest, marks);
    const taken = entries.slice(0, entries.findLastIndex(({ kind, isEmpty }) => kind === "entry" && !isEmpty) + 1);
    const ends = [...furthest.pairs.keys()].filter((index) => isEntryMark(furthest.pairs[index].upper));
    const last = ends[taken.length - 1] ?? -1;
    const read = lexicon
      ? printed(symbolsOn("upper", { ...furthest, pairs: furthest.pairs.slice(0, last + 1) }))
      : analysis.slice(0, furthest.offset);
    const following = last < 0 ? lexicon?.root : marks.siteAt(furthest.pairs, last)?.continuation;
    const where = lexicon === undefined ? name : `the lexicon${following === undefined ? "" : ` ${following}`}`;
    const wanted = read === analysis ? "lets the word end" : `goes on with "${analysis.slice(read.length)}"`;
    const next = followers.map((symbol) => (symbol === "" ? "the word's end" : `"${symbol}"`));
    const place = furthest.offset === 0 ? "come first" : `follow "${analysis.slice(0, furthest.offset)}"`;
    const help =
      next.length > 0 ? [{ kind: "help", text: `what can ${place}: ${listed(next, LISTED_FOLLOWERS)}` }] : [];
    return [failure([...taken, ...help], `after "${read}", nothing in ${where} ${wanted}`)];
  }
  const isRule = !lexicon && hasOtherSymbols(fst);
  return complete.map((path) => {
    const symbols = symbolsOn("lower", path);
    const passages = isRule ? [{ stage, input: symbolsOn("upper", path), output: symbols }] : [];
    if (path.failedFlag === undefined)
      return {
        steps: [...entrySteps(path, marks), { kind: "lexical", text: printed(symbols) }],
        symbols,
        faults: 0,
        passages,
      };
    const entry = [...path.pairs.keys()]
      .slice(path.failedFlag)
      .map((index) => marks.siteAt(path.pairs, index))
      .find(Boolean);
    const earlier = symbolsOn("upper", { ...path, pairs: path.pairs.slice(0, path.failedFlag) }).filter(isFlag);
    const text = `fails after ${earlier.join(" ") || "no other flag"}`;
    return {
      steps: [
        ...entrySteps(path, marks),
        { kind: "lexical", text: printed(symbols) },
        { kind: "flag", name: path.pairs[path.failedFlag].upper, text, location: entry && locate(entry.at) },
      ],
      symbols,
      faults: 1,
    };
  });
}

export function transducerOutcomes(
  { name, fst, at }: MachineStage,
  input: readonly string[],
  { maxStates }: Limits,
): StageOutcome[] {
  const results = project(compose(symbolString(input), fst, { maxStates, flagsAreEpsilon: true }), "lower");
  const outcomes: StageOutcome[] = [];
  for (const path of paths(minimize(unweighted(results), { maxStates }))) {
    const symbols = path.map(({ lower }) => lower);
    const change =
      printed(symbols) === printed(input)
        ? { text: "changes nothing", isEmpty: true }
        : { text: `gives ${printed(symbols)}` };
    const step = { kind: "stage", name, ...change, ...(at && { location: locate(at) }) };
    if (outcomes.push({ steps: [step], symbols, faults: 0 }) > MOST_DERIVATIONS) break;
  }
  return outcomes.length > 0 ? outcomes : [failure([], `${name} gives nothing for ${printed(input)}`)];
}

export function objectionSteps({ columns, objections }: Alignment): Step[] {
  return objections.map(({ rule, column }) => {
    const where =
      column < columns.length ? `pair ${column + 1}, ${columnText(columns[column])}` : "the end of the word";
    return { kind: "rejection", name: `"${rule.name}"`, text: `rejects this at ${where}`, location: rule.location };
  });
}

/** For each rule, the other realizations that it rules out. That shows both where it applied and where it did not. */
function choiceSteps(columns: readonly Column[], aligner: Aligner): Step[] {
  const { pairs } = aligner.ruleSet;
  const excluded = new Map<Rule, string[]>();
  for (const [index, { lexical, surface }] of columns.entries()) {
    const others =
      lexical === "" ? [{ lexical, surface: "" }] : aligner.realizations(lexical).map(([, other]) => other);
    for (const other of others.filter((column) => column.surface !== surface)) {
      for (const rule of aligner.objectors(lexical === "" ? columns.toSpliced(index, 1) : columns.with(index, other))) {
        if (rule.centres?.includes(pairs.findSymbol(lexical) as number) === false) continue;
        addTo(excluded, rule, `${columnText(other) || "nothing"} at pair ${index + 1}`);
      }
    }
  }
  return [...excluded].map(([{ name, location }, choices]) => {
    const more = choices.length > LISTED_CHOICES ? `, and ${choices.length - LISTED_CHOICES} more` : "";
    return {
      kind: "rule",
      name: `"${name}"`,
      text: `rules out ${choices.slice(0, LISTED_CHOICES).join(", ")}${more}`,
      location,
    };
  });
}

function choicesFor(lexical: string, aligner: Aligner): string {
  const pairs = listed(aligner.realizations(lexical).map(([, column]) => bothSides(column)));
  if (lexical === "") return pairs ? `the only insertions are ${pairs}` : "the rules insert nothing";
  return pairs ? `${lexical} has only ${pairs}` : `${lexical} has none`;
}

/** What two-level rules make of a lexical string, or why they do not make it the `expected` one. */
export function ruleOutcomes(
  { name, rules }: RuleStage,
  input: readonly string[],
  expected: string | undefined,
  { maxSteps }: Limits,
): StageOutcome[] {
  const aligner = new Aligner(rules, maxSteps);
  const lexical = input.filter((symbol) => aligner.sees(symbol));
  const pairsStep = (columns: readonly Column[]): Step => ({
    kind: "pairs",
    text: columns.map(columnText).join(" "),
    columns,
  });
  const found = aligner.closest(lexical, expected, MOST_DERIVATIONS + 1);
  if (!Array.isArray(found)) {
    const symbol = lexical[found.lexicalIndex];
    const columns =
      expected === undefined
        ? [...found.columns, { lexical: symbol, surface: "" }]
        : forcedAlignment(aligner, lexical, expected, maxSteps);
    const reasons = columns.flatMap((pair, column): Reason[] => {
      if (Array.isArray(aligner.judge([pair]))) return [];
      const text = `${bothSides(pair)} is not a feasible pair: ${choicesFor(pair.lexical, aligner)}`;
      return [{ kind: "infeasible", column, rules: [], text, quotes: [] }];
    });
    const pairs = listed(reasons.map(({ column }) => bothSides(columns[column])));
    const text =
      expected === undefined
        ? `no feasible pair of ${name} realizes ${symbol}`
        : `the feasible pairs of ${name} lack ${pairs}`;
    return [{ ...failure([{ ...pairsStep(columns), reasons }], text), faults: FATAL + reasons.length }];
  }
  return found.map((alignment) => {
    const { columns, objections } = alignment;
    const symbols = columns.map(({ surface }) => surface).filter(Boolean);
    const verdict =
      objections.length > 0
        ? objectionSteps(alignment)
        : [...choiceSteps(columns, aligner), { kind: "stage", name, text: `gives ${printed(symbols)}` }];
    const reasons = aligner.reasons(alignment);
    // All the rules for a pair object together where none of them allows it. That is one fault.
    const faults = objections.length > 0 ? reasons.length : 0;
    return { steps: [{ ...pairsStep(columns), reasons }, ...verdict], symbols, faults };
  });
}
