import type { Command } from "commander";
import { extensionOf } from "../../compile/source/source";
import { isLttoolbox } from "../../fsa/formats/lttoolbox/layout";
import { MACHINE_FORMATS } from "../../fsa/formats/machine-files";
import { formatOf } from "../formats";
import { save } from "../node";
import { warmUpSooner } from "../node/answers/warm-up";
import { readIfThere } from "../node/files";
import { report } from "../node/streams";
import { watch } from "../node/watch";
import type { CompileOptions } from "../options";
import { grammarCommand } from "./grammar-options";
import { openGrammar } from "./open-grammar";

type CompileCommandOptions = CompileOptions & { output: string; watch?: boolean; tags?: boolean };

export function addCommand(program: Command): void {
  grammarCommand(program, "compile", "compile a grammar, or convert a machine")
    .requiredOption("-o, --output <file>", "the file to write: .mfst, .att, .hfst, .hfstol, .fst, .bin, .pmhfst or .pl")
    .option("--tags", "write a transducer whose analyses read lemma+Tag+Tag")
    .option("--watch", "compile again whenever a source changes")
    .action(async (paths: string[], options: CompileCommandOptions) => {
      formatOf(options.output);
      warmUpSooner();
      if (!options.watch) return compileOnce(paths, options);
      await watch(
        paths,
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
  save(morphology, options.output, { invert, tags: options.tags, onWarning });
}
