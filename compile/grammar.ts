import type { Fsa } from "../fsa/automaton";
import type { Sections } from "../fsa/formats/mfst";
import type { Budget } from "../fsa/limits";
import type { Answer } from "../fsa/lookup/answer";
import type { StringPair } from "../fsa/lookup/string-pairs";
import type { Fst, Side } from "../fsa/pairs";
import type { PairString } from "./cascade/pair-test";
import type { CandidateBlowup } from "./dm/blowup";
import type { OracleBlowup } from "./dpm/oracle";
import type { DrawRequest } from "./drawing";
import type { Explanation, Question, Step } from "./explanation";
import type { Limits } from "./source/context";
import { UsageError } from "./source/diagnostics";
import type { RuleBlowup } from "./twolevel/blowup";

export const ENGINE_NAMES = ["compiled", "naive", "bigmachine"] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

/** One way of running a grammar. All of a grammar's engines give the same results, unless they are cut off. */
export interface Engine {
  analyze(word: string): Answer;
  generate(analysis: string): Answer;
  /** The search steps taken so far. */
  readonly steps: number;
}

export interface EngineSettings {
  readonly name: EngineName;
  readonly limits: Limits;
  readonly trace?: (line: string) => void;
}

/** One direction of an engine. */
export interface Search {
  apply(input: string): Answer;
  readonly steps: number;
}

/** An engine of two searches, each set up when it is first used. */
export class TwoWayEngine implements Engine {
  private up: Search | undefined;
  private down: Search | undefined;

  constructor(private readonly searchOn: (input: Side) => Search) {}

  get steps(): number {
    return (this.up?.steps ?? 0) + (this.down?.steps ?? 0);
  }

  analyze(word: string): Answer {
    this.up ??= this.searchOn("lower");
    return this.up.apply(word);
  }

  generate(analysis: string): Answer {
    this.down ??= this.searchOn("upper");
    return this.down.apply(analysis);
  }
}

/** For formalisms other than two-level rules, which have no BIGMACHINE and no trace. */
export function expectEngine({ name, trace }: EngineSettings): "compiled" | "naive" {
  if (name === "bigmachine" || trace)
    throw new UsageError("the bigmachine engine and the trace are only for two-level rules");
  return name;
}

export type Blowup = RuleBlowup | CandidateBlowup | OracleBlowup;

/** Sizes and properties. Each formalism adds facts of its own. */
export interface Info {
  readonly states: number;
  readonly arcs: number;
  readonly [fact: string]: string | number | boolean;
}

/** What each formalism compiles to. */
export interface Grammar {
  /** Also picks the loader of a saved grammar. */
  readonly formalism: string;
  engine(settings: EngineSettings): Engine;
  /** Pairs of an analysis and its word. There may be no end to them. */
  paradigm(limits: Limits): Iterable<StringPair>;
  /** The same relation as one transducer, where that is possible. */
  transducer(limits: Limits): Fst;
  /** What that transducer cannot do, as a warning. */
  readonly lostInTransducer?: string;
  info(): Info;
  save(sections: Sections): void;
  /** In the DOT language. */
  draw(request: DrawRequest, limits: Limits): string;
  blowup?(budget: Budget, words?: readonly string[]): Blowup;
  explain?(question: Question, limits: Limits): Explanation;
  /** What stands against a string of pairs, in a grammar with two-level rules. */
  judgePairs?(pairs: PairString): Step[];
  /** Where an analysis can be written in several ways, whether `written` is one of those for `found`. */
  isSameAnalysis?(written: string, found: string): boolean;
  prolog?(): string;
}

export function sizeOf<T>(fsa: Fsa<T>): Info {
  return { states: fsa.stateCount, arcs: fsa.arcCount };
}

/** Computes a value when it is first asked for. */
export function once<V>(compute: () => V): () => V {
  let cell: { value: V } | undefined;
  return (): V => {
    cell ??= { value: compute() };
    return cell.value;
  };
}
