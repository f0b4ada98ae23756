import { type Command, Option } from "commander";
import { type Case, type CaseDirection, DIRECTIONS, inDirection } from "../../../compile/grammar/cases/case";
import { checkCases } from "../../../compile/grammar/cases/check";
import { readPairCases } from "../../../compile/grammar/cases/pairs";
import { readCases } from "../../../compile/grammar/cases/read";
import { looksLikeTable, TABLE_HINT } from "../../../compile/grammar/cases/tsv";
import { errorAt, formatDiagnostic, UsageError } from "../../../compile/source/diagnostics";
import type { Source } from "../../../compile/source/source";
import { readBytes } from "../../node/files";
import { projectAt, withProjectOptions } from "../../node/project";
import { EXIT, print, report, setExitStatus } from "../../node/streams";
import { isTerminal, paintFor } from "../../node/terminal";
import { watch } from "../../node/watch";
import { type CompileOptions, contextFor } from "../../options";
import { PROJECT_FILE } from "../../project-settings";
import { hasFailed, verdictLines } from "../../report/verdicts";
import { engineOption, grammarCommand, percentage, positiveInteger } from "../grammar-options";
import { openGrammar } from "../open-grammar";
import type { TableTestOptions } from "./test-table";

interface TestOptions extends TableTestOptions {
  readonly cases?: readonly string[];
  readonly pairs?: readonly string[];
  readonly negativePairs?: readonly string[];
  readonly only?: CaseDirection;
  readonly notes?: boolean;
  readonly watch?: boolean;
}

const TABLE_FLAGS = ["tags", "min", "guess", "limit", "json", "html"] as const;

export function addCommand(program: Command): void {
  grammarCommand(program, "test", "run a grammar's test cases")
    .option(
      "--cases <files...>",
      "YAML or TSV files of analyses and forms, apertium-regtest's outputs, or twolc files with pair tests",
    )
    .option("--pairs <files...>", "strings of pairs that the rules must accept")
    .option("--negative-pairs <files...>", "strings of pairs that the rules must reject")
    .addOption(new Option("--only <direction>", "run the cases in one direction").choices(DIRECTIONS))
    .option("--exact", "also fail on analyses that no case lists, or on forms that a table lacks")
    .option("--notes", "list the notes on a terminal too, which only counts them")
    .option("--watch", "test again whenever a source or a case changes")
    .addOption(engineOption())
    .optionsGroup("Tables of lemmas, forms and tags:")
    .addOption(
      new Option("--table <files...>", "score the grammar on these").conflicts([
        "cases",
        "pairs",
        "negativePairs",
        "only",
      ]),
    )
    .option("--tags <file>", "lines of a table's tags and the grammar's for them")
    .option("--min <percent>", "the share of the forms that must be right (default: 100)", percentage)
    .option("--guess", "guess the forms that the grammar lacks")
    .option("--limit <n>", "the most cells, lemmas and groups of failures to list (default: 20)", positiveInteger)
    .option("--json", "print the score as one JSON object")
    .option("--html <file>", "write the score as a page")
    .action((paths: string[], options: TestOptions) => (options.watch ? watchTests : runTests)(paths, options));
}

const namedFiles = ({ cases = [], pairs = [], negativePairs = [] }: TestOptions): string[] => [
  ...cases,
  ...pairs,
  ...negativePairs,
];

async function watchTests(paths: string[], options: TestOptions): Promise<void> {
  const round = (more: CompileOptions): Promise<void> => {
    // The last round's failures would read as this one's.
    if (isTerminal("stdout")) console.clear();
    return runTests(paths, { ...options, ...more, onDemand: options.table === undefined });
  };
  await watch(
    [...paths, ...namedFiles(options), ...[options.table ?? [], options.tags ?? []].flat()],
    round,
    (isUntested, time) => (isUntested ? "no test was run" : `tested in ${time} ms`),
  );
}

async function runTests(paths: string[], options: TestOptions): Promise<void> {
  if (options.table !== undefined) return (await import("./test-table")).testTables(paths, options);
  const stray = TABLE_FLAGS.find((flag) => options[flag] !== undefined);
  if (stray !== undefined) throw new UsageError(`--${stray} goes with --table`);
  const { files, diagnostics } = contextFor([], withProjectOptions(paths, options));
  const caseFiles =
    namedFiles(options).length > 0 ? options.cases : paths.flatMap((path) => projectAt(path)?.cases ?? []);
  const [mixed, positive, negative] = [caseFiles, options.pairs, options.negativePairs].map((names = []) =>
    names.map((name) => files.toSource(name, readBytes(name))),
  );
  if (mixed.length + positive.length + negative.length === 0)
    throw new UsageError(
      `test needs --cases, --table, --pairs or --negative-pairs, or "cases" in the folder's ${PROJECT_FILE}`,
    );
  const morphology = await openGrammar(paths, { ...options, lazy: true });
  let cases: Case[] = [];
  const add = (source: Source, found: Case[]): void => {
    for (const warning of diagnostics.takeWarnings()) {
      report(formatDiagnostic(options.strict ? { ...warning, severity: "error" } : warning));
      if (options.strict) setExitStatus(EXIT.badInput);
    }
    if (found.length === 0) throw errorAt({ source, offset: 0 }, "this file holds no test case");
    cases = cases.concat(found);
  };
  for (const source of mixed) add(source, await readCases(source, morphology, diagnostics));
  for (const source of positive) add(source, readPairCases(source, true));
  for (const source of negative) add(source, readPairCases(source, false));
  const formCases = cases.filter((found) => "forms" in found);
  const chosen = options.only === undefined ? formCases : inDirection(formCases, options.only);
  const pairCases = cases.filter((found) => "pairs" in found);
  const wordCases = options.only === "generate" ? [] : cases.filter((found) => "word" in found);
  const verdicts = checkCases(morphology, [...chosen, ...wordCases, ...pairCases], options.exact ?? false);
  if (verdicts.length === 0) throw new UsageError("no case tests anything in the direction that it is run in");
  const idle = chosen.filter(({ only, forms }) => only === "analyze" && forms.length === 0).length;
  if (idle > 0) report(`${idle} of the cases are only analyzed and have no form, so they test nothing`);
  const directed = cases.length - pairCases.length;
  const left = directed - chosen.length - wordCases.length;
  if (left > 0) report(`--only ${options.only} leaves out ${left} of ${directed} cases`);
  const isSpread = isTerminal("stdout");
  const layout = { paint: paintFor("stdout"), listsNotes: options.notes ?? !isSpread, isSpread };
  print(`${verdictLines(verdicts, layout).join("\n")}\n`);
  const failing = new Set(verdicts.filter(hasFailed).map(({ at }) => at.source));
  for (const source of failing) if (looksLikeTable(source)) report(`${source.name}: ${TABLE_HINT}`);
  if (failing.size > 0) setExitStatus(EXIT.badInput);
}
