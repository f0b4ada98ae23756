import {
  type Answer,
  CompileCache,
  CompileError,
  compile,
  type Diagnostic,
  type Format,
  type Morphology,
  type Question,
} from "../index";
import { blowupReport } from "../report/blowup";
import { explanationReport } from "../report/explanation";
import { paragraph, type Report } from "../report/report";
import type { SourceFile } from "./workspaces";

export interface Compiled {
  readonly diagnostics: readonly Diagnostic[];
  /** Undefined if there are errors. */
  readonly summary?: string;
}

export interface Saved {
  readonly bytes: Uint8Array;
  readonly losses: readonly string[];
}

const cache = new CompileCache();
let current: Morphology | undefined;

function grammar(): Morphology {
  if (current === undefined) throw new Error("the grammar is not compiled");
  return current;
}

/** What the page can ask of the worker. */
export const OPERATIONS = {
  compile(files: readonly SourceFile[]): Compiled {
    current = undefined;
    const started = performance.now();
    try {
      current = compile(files, { cache });
    } catch (error) {
      if (error instanceof CompileError) return { diagnostics: error.diagnostics };
      throw error;
    }
    const { states, arcs } = current.info();
    const size = `${states.toLocaleString("en-US")} states, ${arcs.toLocaleString("en-US")} arcs`;
    return { diagnostics: current.warnings, summary: `${size}, in ${Math.round(performance.now() - started)} ms` };
  },

  analyze: (word: string): Answer => grammar().analyze(word),
  generate: (analysis: string): Answer => grammar().generate(analysis),
  blowup: (): Report => blowupReport(grammar().blowup(), "the grammar"),

  explain(question: Question): Report {
    const explanation = grammar().explain(question);
    const { title, blocks } = explanationReport(explanation);
    return {
      title,
      blocks: explanation.cutOff ? [...blocks, paragraph(`Cut off: ${explanation.cutOff.message}.`)] : blocks,
    };
  },

  async draw(): Promise<string> {
    const dot = grammar().draw();
    return (await (await import("@viz-js/viz")).instance()).renderString(dot, { format: "svg" });
  },

  save(format: Format): Saved {
    const losses: string[] = [];
    return { bytes: grammar().save({ format, onWarning: (loss) => void losses.push(loss) }), losses };
  },
};

export type Operations = typeof OPERATIONS;
export interface Request {
  readonly id: number;
  readonly name: keyof Operations;
  readonly argument: unknown;
}
export interface Reply {
  readonly id: number;
  readonly value?: unknown;
  readonly error?: string;
}
