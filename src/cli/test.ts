import type { Command } from "commander";
import type { Case } from "../../compile/grammar/cases/case";
import { checkForms, checkPairs, hasPair, type Tested } from "../../compile/grammar/cases/check";
import { readEmbeddedCases, readPairCases } from "../../compile/grammar/cases/pairs";
import { readTsvCases } from "../../compile/grammar/cases/tsv";
import { readYamlCases } from "../../compile/grammar/cases/yaml";
import { type Diagnostics, errorAt, formatDiagnostic, UsageError } from "../../compile/source/diagnostics";
import { extensionOf, locate, type Source } from "../../compile/source/source";
import { readBytes } from "../node/files";
import { EXIT, print, report, setExitStatus } from "../node/streams";
import { type CompileOptions, contextFor } from "../options";
import { engineOption, grammarCommand } from "./grammar-options";
import { openGrammar } from "./open-grammar";

type TestOptions = CompileOptions & { cases?: string[]; pairs?: string[]; negativePairs?: string[]; exact?: boolean };

export function addCommand(program: Command): void {
  grammarCommand(program, "test", "run a grammar's test cases")
    .option(
      "--cases <files...>",
      "YAML or TSV files of analyses and forms, or twolc files with pair tests in their comments",
    )
    .option("--pairs <files...>", "strings of pairs that the rules must accept")
    .option("--negative-pairs <files...>", "strings of pairs that the rules must reject")
    .option("--exact", "also fail on analyses that no case lists")
    .addOption(engineOption())
    .action(runTests);
}

async function readCases(source: Source, morphology: Tested, diagnostics: Diagnostics): Promise<Case[]> {
  const extension = extensionOf(source.name);
  if (/ya?ml/.test(extension)) return readYamlCases(source, diagnostics);
  if (/twol/.test(extension)) return readEmbeddedCases(source, diagnostics);
  return readTsvCases(source, (analysis, form) => hasPair(morphology, analysis, form));
}

async function runTests(paths: string[], options: TestOptions): Promise<void> {
  const { files, diagnostics } = contextFor([], options);
  const [mixed, positive, negative] = [options.cases, options.pairs, options.negativePairs].map((names = []) =>
    names.map((name) => files.toSource(name, readBytes(name))),
  );
  if (mixed.length + positive.length + negative.length === 0)
    throw new UsageError("test needs --cases, --pairs or --negative-pairs");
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
  const verdicts = [
    ...checkForms(
      morphology,
      cases.filter((found) => "forms" in found),
      options.exact ?? false,
    ),
    ...cases.flatMap((found) => ("pairs" in found ? [checkPairs(morphology, found)] : [])),
  ];
  for (const { subject, at, faults, notes } of verdicts) {
    if (faults.length + notes.length === 0) continue;
    const { file, line } = locate(at);
    print(`${file}:${line}: ${faults.length > 0 ? "FAIL" : "note"}: ${subject}: ${[...faults, ...notes].join("; ")}\n`);
  }
  const failed = verdicts.filter(({ faults }) => faults.length > 0).length;
  print(`${verdicts.length - failed} passed, ${failed} failed\n`);
  if (failed > 0) setExitStatus(EXIT.badInput);
}
