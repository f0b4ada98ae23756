import type { Command } from "commander";
import { checkForms, checkPairs } from "../../compile/grammar/cases/check";
import {
  type FormCase,
  type PairCase,
  readEmbeddedCases,
  readPairCases,
  readTsvCases,
  readYamlCases,
} from "../../compile/grammar/cases/read";
import { errorAt, UsageError } from "../../compile/source/diagnostics";
import { extensionOf, locate, type Source } from "../../compile/source/source";
import { readBytes } from "../node/files";
import { EXIT, print, setExitStatus } from "../node/streams";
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

async function readCases({
  cases = [],
  pairs = [],
  negativePairs = [],
  ...options
}: TestOptions): Promise<(FormCase | PairCase)[]> {
  const { files } = contextFor([], options);
  const all: (FormCase | PairCase)[][] = [];
  const add = async (
    name: string,
    read: (source: Source) => Promise<FormCase[]> | (FormCase | PairCase)[],
  ): Promise<void> => {
    const source = files.toSource(name, readBytes(name));
    const found = await read(source);
    if (found.length === 0) throw errorAt({ source, offset: 0 }, "this file holds no test case");
    all.push(found);
  };
  for (const name of cases)
    await add(
      name,
      /ya?ml/.test(extensionOf(name))
        ? readYamlCases
        : /twol/.test(extensionOf(name))
          ? readEmbeddedCases
          : readTsvCases,
    );
  for (const name of pairs) await add(name, (source) => readPairCases(source, true));
  for (const name of negativePairs) await add(name, (source) => readPairCases(source, false));
  if (all.length === 0) throw new UsageError("test needs --cases, --pairs or --negative-pairs");
  return all.flat();
}

async function runTests(paths: string[], options: TestOptions): Promise<void> {
  const cases = await readCases(options);
  const morphology = await openGrammar(paths, { ...options, lazy: true });
  const verdicts = [
    ...checkForms(
      morphology,
      cases.filter((found): found is FormCase => "forms" in found),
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
