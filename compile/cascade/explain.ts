import { withinBudget } from "../../fsa/core/limits";
import type { Fst } from "../../fsa/core/pairs";
import { Tokenizer } from "../../fsa/core/tokenizer";
import { TextLookup } from "../../fsa/lookup/text-lookup";
import { Suggester } from "../../fsa/suggest/suggester";
import { remembered } from "../../fsa/tables/collections";
import {
  type Derivation,
  type Explanation,
  explanationOf,
  MOST_DERIVATIONS,
  NEAR_WORDS,
  type Question,
  type Step,
} from "../grammar/explanation";
import { withSuspects } from "../grammar/suspects";
import { type Limits, quietSetting } from "../source/context";
import { EntryMarks } from "../source/lexicon-trace";
import { Blamer, HALF_KNOWN } from "./blame";
import {
  entrySteps,
  FATAL,
  lexiconOutcomes,
  ruleOutcomes,
  type StageOutcome,
  transducerOutcomes,
} from "./explain-stages";
import { composeStages, partsOf, type Stage, withoutRules } from "./stages";
import { printed, symbolsOn, type Walk, walk } from "./walk";

/** How many analyses that feasible pairs allow are judged, for a word that has none. */
export const MOST_GUESSES = 60;

/** Following an analysis through a real script takes a large part of a second, so few are tried. */
const ANALYSES_OF_A_NEAR_WORD = 2;
const MOST_NEAR_ANALYSES = 6;

type Scored = Derivation & {
  readonly faults: number;
  /** The cost of its likeliest suspect. */
  readonly blame?: number;
};

/** Follows forms through a lexicon and the stages under it. */
export class CascadeExplainer {
  private readonly marks = new EntryMarks();
  private readonly stages: readonly Stage[];
  /** Many ways through a lexicon spell the same string. */
  private readonly outcomes = new Map<string, StageOutcome[]>();
  private readonly blamers = new Map<string, Blamer>();

  /** `whole` gives the compiled cascade. */
  constructor(
    private readonly given: readonly Stage[],
    private readonly whole: () => Fst,
    private readonly limits: Limits,
  ) {
    const [first, ...rest] = given.flatMap(partsOf);
    this.stages = [
      "fst" in first && first.lexicon ? { ...first, fst: first.lexicon.marked(this.marks) } : first,
      ...rest,
    ];
  }

  explain(question: Question): Explanation {
    const scored =
      question.analysis === undefined ? this.ofWord(question.word) : this.ofAnalysis(question.analysis, question.word);
    const fewest = Math.min(...scored.map(({ faults }) => faults));
    const derivations = scored
      .filter(({ faults }) => faults === fewest)
      .sort((first, second) => (first.blame ?? FATAL) - (second.blame ?? FATAL))
      .map(({ faults: _faults, blame: _blame, ...derivation }) => derivation);
    const explanation = explanationOf(derivations);
    if (fewest === 0 || question.analysis === undefined || question.word === undefined) return explanation;
    // What the analysis gives instead, and by which rules, is half of the answer.
    const instead = this.explain({ analysis: question.analysis }).derivations.filter(({ succeeds }) => succeeds);
    return { ...explanation, instead };
  }

  private ofAnalysis(analysis: string, word: string | undefined): Scored[] {
    const { stages, limits } = this;
    const [first] = stages;
    let outcomes: StageOutcome[] =
      "fst" in first
        ? lexiconOutcomes(first, this.marks, analysis, limits).map((outcome) =>
            this.withNearAnalyses(outcome, analysis),
          )
        : [{ steps: [], symbols: Tokenizer.of(first.rules.pairs.sigma).split(analysis), faults: 0 }];
    for (const [index, stage] of stages.entries()) {
      if (index === 0 && "fst" in stage) continue;
      const expected = index === stages.length - 1 ? word : undefined;
      outcomes = outcomes.slice(0, MOST_DERIVATIONS + 1).flatMap((before) => {
        if (before.faults >= FATAL) return [before];
        const key = JSON.stringify([index, before.symbols, expected]);
        const next = remembered(this.outcomes, key, () =>
          "rules" in stage
            ? ruleOutcomes(stage, before.symbols, expected, limits)
            : transducerOutcomes(stage, before.symbols, limits),
        );
        return next.map((outcome) => ({
          ...outcome,
          faults: before.faults + outcome.faults,
          steps: [...before.steps, ...outcome.steps],
          passages:
            "fst" in stage
              ? [...(before.passages ?? []), { stage, input: before.symbols, output: outcome.symbols }]
              : [],
        }));
      });
    }
    return outcomes.map(({ steps, symbols, faults, passages = [] }) => {
      const result = printed(symbols);
      const isExpected = result === (word ?? result);
      if (faults >= FATAL || (faults > 0 && isExpected)) return { analysis, word, succeeds: false, steps, faults };
      if (isExpected) return { analysis, word: result, succeeds: true, steps, faults };
      const other: Step = { kind: "failure", text: `this gives "${result}"` };
      const suspects = remembered(this.blamers, word as string, (wanted) => new Blamer(wanted, limits)).suspects(
        passages,
      );
      const miss = withSuspects({ analysis, word, succeeds: false, steps: [...steps, other] }, suspects);
      return { ...miss, faults: FATAL - 1 + faults, blame: suspects[0]?.cost };
    });
  }

  /** Where the lexicon lacks an analysis, tells of those that it has nearby. */
  private withNearAnalyses(outcome: StageOutcome, analysis: string): StageOutcome {
    const [first] = partsOf(this.given[0]);
    if (outcome.faults < FATAL || !("fst" in first)) return outcome;
    const near = new Suggester(first.fst, "upper", this.limits).suggest(analysis).map(({ output }) => output);
    if (near.length === 0) return outcome;
    const help = { kind: "help", text: `near analyses: ${near.join(", ")}` };
    return { ...outcome, steps: outcome.steps.toSpliced(-1, 0, help) };
  }

  /** The analyses of near words that would give this one, but for a plain fault in one transducer. */
  private ofNearWords(word: string): Scored[] {
    const { limits } = this;
    const lookup = new TextLookup(this.whole(), "lower", limits);
    const near = new Suggester(this.whole(), "lower", limits).suggest(word, NEAR_WORDS);
    const analyses = near.flatMap(({ output }) => lookup.apply(output).slice(0, ANALYSES_OF_A_NEAR_WORD));
    const misses = analyses.slice(0, MOST_NEAR_ANALYSES).flatMap(({ output }) => this.ofAnalysis(output, word));
    const least = Math.min(...misses.map(({ blame = FATAL }) => blame));
    return least < HALF_KNOWN ? misses.filter(({ blame }) => blame === least) : [];
  }

  /** A word's analyses, or else those that it would have if the last rules allowed any feasible pair anywhere. */
  private ofWord(word: string): Scored[] {
    const { given, limits } = this;
    const analysesIn = (paths: readonly Walk[]): string[] => [
      ...new Set(paths.map((path) => printed(symbolsOn("upper", path)))),
    ];
    let found = walk(this.whole(), "lower", word, MOST_GUESSES, limits.maxSteps);
    const last = given[given.length - 1];
    const hasAnalysis = (): boolean => found.complete.some(({ failedFlag }) => failedFlag === undefined);
    if (!hasAnalysis() && "rules" in last) {
      const loose = composeStages(given.with(-1, withoutRules(last)), quietSetting(limits));
      found = walk(loose, "lower", word, MOST_GUESSES, limits.maxSteps);
    }
    if (found.complete.length > 0)
      return analysesIn(found.complete).flatMap((analysis) => this.ofAnalysis(analysis, word));
    const misses = "fst" in last && this.stages.length > 1 && withinBudget(() => this.ofNearWords(word));
    if (misses && misses.length > 0) return misses;
    const { offset } = found.furthest;
    const [partial] = analysesIn([found.furthest]);
    const wanted = offset === word.length ? "lets the word end" : `goes on with "${word.slice(offset)}"`;
    const reason = {
      kind: "failure",
      text: `after "${word.slice(0, offset)}"${partial ? `, read as ${partial}` : ""}, nothing in the lexicon ${wanted}`,
    };
    return [{ word, succeeds: false, steps: [...this.entriesToward(word, partial), reason], faults: FATAL }];
  }

  /** The entries that spell the start of a word, which has been read as `partial`. */
  private entriesToward(word: string, partial: string): Step[] {
    const { stages, marks, limits } = this;
    const [first] = stages;
    if (!("fst" in first)) return [];
    if (first.lexicon?.root !== undefined)
      return lexiconOutcomes(first, marks, partial, limits)[0].steps.filter(({ kind }) => kind === "entry");
    // A pattern may write an affix long before it reads its tag, so the start of an analysis does not tell the entries.
    return stages.length > 1 ? [] : entrySteps(walk(first.fst, "lower", word, 1, limits.maxSteps).furthest, marks);
  }
}
