import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { listed } from "../../../compile/grammar/summary";
import { printable } from "../../../compile/source/excerpt";
import { FileError, onFile, readIfThere, writeWhole } from "../../node/files";
import { report } from "../../node/streams";
import { induce, type TableOptions } from "../../tables";
import { ENCODING_OPTION, SILENCE_OPTION } from "../grammar-options";
import { formsIn } from "../open-tables";

const MOST_CELLS = 12;

export function addCommand(program: Command): void {
  program
    .command("induce")
    .description("write a lexc grammar that gives the forms of a table")
    .argument("<table...>", "UniMorph tables, or spreadsheets that were saved as text")
    .requiredOption("-o, --output <folder>", "the folder to write lexicon.lexc in")
    .option("--force", "write over a lexicon.lexc that is there")
    .option(...ENCODING_OPTION)
    .option(...SILENCE_OPTION)
    .option("--strict", "make warnings errors")
    .action((paths: string[], options: TableOptions & { output: string; force?: boolean }) => {
      const forms = formsIn(paths, options);
      const { name, text } = induce(forms);
      const path = join(options.output, name);
      onFile("write", options.output, () => mkdirSync(options.output, { recursive: true }));
      const old = readIfThere(path);
      if (old !== undefined && !options.force && Buffer.from(old).toString() !== text)
        throw new FileError(`${path} is there already, and may have been edited: name another folder, or add --force`);
      writeWhole(path, text);
      const cells = new Set(forms.map(({ tags }) => tags.join(";")));
      report(
        printable(
          `wrote ${path}: ${forms.length} forms of ${new Set(forms.map(({ lemma }) => lemma)).size} lemmas, in the cells ${listed([...cells], MOST_CELLS)}`,
        ),
      );
    });
}
