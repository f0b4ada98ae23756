import type { Fst, Side } from "../../fsa/core/pairs";
import type { Answer } from "../../fsa/lookup/answer";
import type { SelectOptions } from "../../fsa/lookup/selection";
import type { Limits } from "../source/context";
import { UsageError } from "../source/diagnostics";

export const ENGINE_NAMES = ["compiled", "naive", "bigmachine", "candidates"] as const;
export type AnyEngineName = (typeof ENGINE_NAMES)[number];
/** Without the parser that only Distributed Morphology has. */
export type EngineName = "compiled" | "naive" | "bigmachine";

/** One way of running a grammar. All of a grammar's engines give the same results, unless they are cut off. */
export interface Engine {
  /** An engine may use a `selection` to search less, or give the results that it leaves out too. */
  analyze(word: string, selection?: SelectOptions): Answer;
  generate(analysis: string, selection?: SelectOptions): Answer;
  /** The search steps taken so far. */
  readonly steps: number;
  /** Set if the engine only looks inputs up in this transducer, which others may then do in its place. */
  readonly transducer?: Fst;
  /** The same, for an engine of which that is true only in analysis. */
  readonly analyzer?: Fst;
  /** The same, for an engine that only adds features to the results. */
  readonly withoutFeatures?: Fst;
}

export interface EngineSettings {
  readonly name: AnyEngineName;
  readonly limits: Limits;
  /** Set if only a few words may be asked, so that building the whole machine may not pay. */
  readonly onDemand?: boolean;
  readonly trace?: (line: string) => void;
}

/** One direction of an engine. */
export interface Search {
  apply(input: string, selection?: SelectOptions): Answer;
  readonly steps: number;
}

/** An engine of two searches, each set up when it is first used. */
export class TwoWayEngine implements Engine {
  private up: Search | undefined;
  private down: Search | undefined;

  constructor(
    private readonly searchOn: (input: Side) => Search,
    readonly transducer?: Fst,
  ) {}

  get steps(): number {
    return (this.up?.steps ?? 0) + (this.down?.steps ?? 0);
  }

  analyze(word: string, selection?: SelectOptions): Answer {
    this.up ??= this.searchOn("lower");
    return this.up.apply(word, selection);
  }

  generate(analysis: string, selection?: SelectOptions): Answer {
    this.down ??= this.searchOn("upper");
    return this.down.apply(analysis, selection);
  }
}

export function refuseCandidates(name: AnyEngineName): asserts name is EngineName {
  if (name === "candidates") throw new UsageError("the candidates engine is only for Distributed Morphology");
}

/** For a grammar with no parallel rules, and so with no BIGMACHINE and no trace. */
export function expectEngine({ name, trace }: EngineSettings): "compiled" | "naive" {
  refuseCandidates(name);
  if (name === "bigmachine" || trace)
    throw new UsageError("the bigmachine engine and the trace are only for a grammar with rule files");
  return name;
}
