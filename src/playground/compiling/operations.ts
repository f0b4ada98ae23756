import { notationOf } from "../../../compile/formalisms";
import { distinctNames } from "../../../compile/grammar/drawing";
import { listed } from "../../../compile/grammar/summary";
import type { Location } from "../../../compile/source/source";
import { compileStage } from "../../../compile/staging";
import { unless } from "../../../fsa/core/limits";
import { coverageOf } from "../../../fsa/text/coverage";
import {
  type Answer,
  analyzeText,
  CompileCache,
  CompileError,
  compile,
  type Diagnostic,
  type DrawRequest,
  type Explanation,
  type Form,
  type Format,
  guess,
  LimitError,
  type Morphology,
  type Piece,
  type Question,
  readTable,
  scoreTable,
  UsageError,
} from "../../index";
import { contextFor, toSource } from "../../options";
import { blowupReport } from "../../report/blowup";
import { coverageReport } from "../../report/coverage";
import { type Glossed, glossLines } from "../../report/interlinear";
import { proposalBlocks } from "../../report/proposals";
import type { Report } from "../../report/report";
import { tableReport } from "../../report/table-score";
import type { Workspace } from "../workspace";
import { runCases, type TestRun } from "./cases";
import { clearerSvg, type Size, svgOf } from "./layout";
import { intact, type PageProject, projectOf } from "./project";

export interface Compiled {
  readonly diagnostics: readonly Diagnostic[];
  readonly status: string;
  /** Whether the other operations can be asked. */
  readonly isUsable: boolean;
}

export interface RuleEntry {
  readonly name: string;
  readonly location: Location;
}

const MOST_FORMS = 1000;
const MOST_UNKNOWN_WORDS = 50;
const MOST_PROPOSALS = 50;
const MOST_TABLE_ROWS = 50;
const MOST_UNUSED_NAMES = 3;
/** With more characters than this, composing the whole grammar after each edit would be felt. */
const LARGE_SOURCES = 100_000;

const cache = new CompileCache();
let current: { readonly morphology: Morphology; readonly project: PageProject } | undefined;

function opened(): NonNullable<typeof current> {
  if (current === undefined) throw new Error("the grammar is not compiled");
  return current;
}

const grammar = (): Morphology => opened().morphology;

/** A grammar that outgrows the limits stays open, for the views that show why. */
function statusOf(morphology: Morphology, started: number): string {
  try {
    const { states, arcs } = morphology.info();
    const size = `${states.toLocaleString("en-US")} states, ${arcs.toLocaleString("en-US")} arcs`;
    const time = `${Math.round(performance.now() - started)} ms`;
    // Some grammars have no automaton.
    return states === 0 ? `Compiled in ${time}.` : `Compiled: ${size}, in ${time}.`;
  } catch (error) {
    if (error instanceof LimitError) return `Error: ${error.message}.`;
    throw error;
  }
}

const statusOfReading = (started: number): string =>
  `Read in ${Math.round(performance.now() - started)} ms. The whole machine is built when a view needs it.`;

function noteOnUnread({ unread }: PageProject): string {
  if (unread.size === 0) return "";
  const names = listed([...unread], MOST_UNUSED_NAMES);
  return ` Not used: ${names}. Sources have a grammar's extension and stand in one folder, unless morphata.json lists them.`;
}

/** What the page can ask of the worker. */
export const OPERATIONS = {
  compile(workspace: Pick<Workspace, "files" | "isFolder">): Compiled {
    current = undefined;
    const started = performance.now();
    try {
      const project = projectOf(workspace);
      if (project.sources.length === 0)
        return {
          diagnostics: [],
          status: `No source yet: add a file such as nouns.lexc.${noteOnUnread(project)}`,
          isUsable: false,
        };
      const onDemand = project.sources.reduce((sum, { text }) => sum + text.length, 0) > LARGE_SOURCES;
      const morphology = compile(project.sources, { ...project.options, cache, lazy: true, onDemand });
      current = { morphology, project };
      const status = (onDemand ? statusOfReading(started) : statusOf(morphology, started)) + noteOnUnread(project);
      return { diagnostics: morphology.warnings, status, isUsable: true };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return { diagnostics: error.diagnostics, status: "The grammar has errors.", isUsable: false };
    }
  },

  analyze: (word: string): Answer => grammar().analyze(word),
  generate: (analysis: string): Answer => grammar().generate(analysis),
  explain: (question: Question): Explanation => grammar().explain(question),
  blowup: (): Report => blowupReport(grammar().blowup(), "the grammar"),
  test: (): Promise<TestRun> => runCases(grammar(), opened().project.cases),

  paradigm(prefix: string): { forms: Form[]; cutOff?: string } {
    const forms: Form[] = [];
    try {
      for (const form of grammar().paradigm({ prefix })) {
        if (forms.length === MOST_FORMS) return { forms, cutOff: "there are more, which a longer prefix will reach" };
        forms.push(form);
      }
    } catch (error) {
      if (error instanceof LimitError) return { forms, cutOff: error.message };
      throw error;
    }
    return { forms };
  },

  text(text: string): { pieces: Piece[]; report: Report } {
    const pieces = [...analyzeText(grammar(), text)];
    const coverage = coverageOf(pieces, (analysis) => grammar().isGuess(analysis));
    return { pieces, report: coverageReport(coverage, "the grammar", MOST_UNKNOWN_WORDS) };
  },

  /** Nothing for a grammar that cannot guess. */
  guess(text: string): Report {
    const proposals = unless([UsageError], () => guess(grammar(), text, { limit: MOST_PROPOSALS }));
    return { title: "", blocks: proposalBlocks(proposals ?? []) };
  },

  scoreTables(): { report?: Report; diagnostics: readonly Diagnostic[] } {
    try {
      const tables = opened().project.tables.map((table) => readTable(intact(table)));
      const forms = tables.flatMap(({ forms }) => forms);
      const report =
        forms.length === 0 ? undefined : tableReport(scoreTable(grammar(), forms), "the grammar", MOST_TABLE_ROWS);
      return { report, diagnostics: tables.flatMap(({ warnings }) => warnings) };
    } catch (error) {
      if (error instanceof CompileError) return { diagnostics: error.diagnostics };
      throw error;
    }
  },

  gloss: (tokens: readonly Piece[]): Glossed[][] =>
    tokens.map(({ text, readings = [] }) => glossLines(grammar(), text, readings)),

  rules(): RuleEntry[] {
    const { sources, options } = opened().project;
    const context = contextFor(sources, { ...options, cache });
    const rules = sources.flatMap((source) => {
      const notation = notationOf(source.name);
      if (notation?.role !== "stage" || notation.inclusion !== undefined) return [];
      const stage = compileStage(notation, toSource(source, context), context);
      return "rules" in stage ? stage.rules.rules : [];
    });
    return distinctNames(rules).map((name, index) => ({ name, location: rules[index].location }));
  },

  draw: (request: DrawRequest): Promise<string> => svgOf(grammar().draw(request)),
  drawClearer: ({ rule, pane }: { rule: string; pane: Size }): Promise<string> => clearerSvg(grammar(), rule, pane),

  save(format: Format): { bytes: Uint8Array; losses: string[] } {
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
  readonly error?: Pick<Error, "name" | "message">;
}
