import type { Command } from "commander";
import { InputError } from "../../compile/source/diagnostics";
import { extensionOf } from "../../compile/source/source";
import { isLttoolbox } from "../../fsa/formats/lttoolbox/layout";
import { MACHINE_FORMATS } from "../../fsa/formats/machine-files";
import type { SaveOptions } from "../formats";
import { formatOf } from "../formats";
import type { Morphology } from "../morphology";
import { save } from "../node";
import { inputText } from "../node/answers/input-text";
import { warmUpSooner } from "../node/answers/warm-up";
import { fileChunks, inputName } from "../node/file-chunks";
import { readIfThere } from "../node/files";
import { projectAt } from "../node/project";
import { EXIT, report } from "../node/streams";
import { watch } from "../node/watch";
import type { CompileOptions } from "../options";
import { countWords } from "../text";
import { type ErrorFiles, grammarCommand, withErrorOptions } from "./grammar-options";
import { openErrors } from "./open-errors";
import { openGrammar } from "./open-grammar";

type CompileCommandOptions = CompileOptions &
  ErrorFiles & { output: string; frequencies?: string[]; watch?: boolean; tags?: boolean };

export function addCommand(program: Command): void {
  withErrorOptions(grammarCommand(program, "compile", "compile a grammar, or convert a machine"))
    .requiredOption(
      "-o, --output <file>",
      "the file to write: .mfst, .att, .hfst, .hfstol, .fst, .bin, .pmhfst, .zhfst or .pl",
    )
    .option("--tags", "write a transducer whose analyses read lemma+Tag+Tag")
    .option("--frequencies <file...>", "weight the words by running text, or by lines of a count and a word")
    .option("--watch", "compile again whenever a source changes")
    .action(async (paths: string[], options: CompileCommandOptions) => {
      formatOf(options.output);
      warmUpSooner();
      if (!options.watch) return compileOnce(paths, options);
      await watch(
        [...paths, ...[options.frequencies ?? [], options.errors ?? [], options.confusions ?? []].flat()],
        (more) => compileOnce(paths, { ...options, ...more }),
        (hasFailed, time) => (hasFailed ? `${options.output} is unchanged` : `wrote ${options.output} in ${time} ms`),
      );
    });
}

async function compileOnce(paths: string[], options: CompileCommandOptions): Promise<void> {
  const format = formatOf(options.output);
  // --invert concerns any file that is made for one direction. Where there is none, it concerns the machine that is read, or else
  // the one written.
  const input = extensionOf(paths[0]).slice(1);
  const readsMachine = MACHINE_FORMATS.some((name) => name === input);
  const writesOneWay = format === "hfstol" || format === "bin";
  const readsLttoolbox = (): boolean => input === "bin" && isLttoolbox(readIfThere(paths[0]) ?? new Uint8Array());
  const readsOneWay = (): boolean => input.startsWith("hfst") || readsLttoolbox();
  const invertsInput = options.invert && readsMachine && (!writesOneWay || readsOneWay());
  const morphology = await openGrammar(paths, { ...options, invert: invertsInput, lazy: true });
  const onWarning = (message: string): void => report(`${options.output}: warning: ${message}`);
  if (format === "bin" && readsLttoolbox())
    onWarning(`the sections and letters of ${paths[0]} are not kept, so lt-proc may split text differently`);
  const invert = options.invert && (writesOneWay || !invertsInput);
  const frequencies = options.frequencies && countsIn(options.frequencies, morphology, options.encoding);
  const isSpeller = format === "zhfst" || (options.errors ?? options.confusions) !== undefined;
  const speller = isSpeller ? await spellerOptions(paths, options) : {};
  save(morphology, options.output, { invert, tags: options.tags, frequencies, onWarning, ...speller });
}

/** Reading a text goes on past bytes that it cannot decode, and leaves a status. Weights from such a text would be wrong. */
function countsIn(paths: readonly string[], morphology: Morphology, encoding?: string): [string, number][] {
  process.exitCode = EXIT.done;
  const counts = paths.flatMap((path) => [
    ...countWords(morphology, inputText(inputName(path), fileChunks(path), encoding), inputName(path)),
  ]);
  if (process.exitCode !== EXIT.done) throw new InputError("not all of the words could be read, so nothing is written");
  return counts;
}

async function spellerOptions(paths: readonly string[], options: CompileCommandOptions): Promise<SaveOptions> {
  const metadata = Object.assign({}, ...paths.map((path) => projectAt(path)?.speller));
  return { ...(await openErrors(paths, options)), metadata };
}
