import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { type Race, type Repetition, race } from "./race";
import { MORPHATA, outputOf, quoted, scratch } from "./shell";

/** The share of cohorts that must be the same. docs/tokenizers.md tells where the two sides differ. */
const LEAST_AGREEMENT = 0.999;

function agree(ours: string, theirs: string): boolean {
  const [left, right] = [ours, theirs].map((text) => text.split(/^(?="<)/m));
  const same = right.filter((cohort, index) => cohort === left[index]).length;
  console.log(`${same} of hfst-tokenize's ${right.length} cohorts are the same`);
  return same / right.length >= LEAST_AGREEMENT;
}

/** Compiles a script where it lies, beside the analyzers that it reads. Each side then tokenizes the text by its own file. */
export async function* tokenizerRaces(script: string, text: string, repetition: Repetition): AsyncGenerator<Race> {
  const standIn = `${MORPHATA} with --no-warm`;
  const compile = (prefix: string, output: string): string =>
    `(cd ${quoted(dirname(script))} && ${prefix} hfst-pmatch2fst <${quoted(script)}) >${output}`;
  const tokenize = (prefix: string, file: string): string =>
    `${prefix} hfst-tokenize --giella-cg ${file} <${quoted(text)}`;
  const input = basename(text, ".txt");
  yield await race(
    {
      work: "Compile a tokenizer",
      input,
      ours: compile(standIn, "ours.pmhfst"),
      peer: { name: "hfst-pmatch2fst", command: compile("", "theirs.pmhfst") },
      sameAnswers: () => agree(outputOf(tokenize("", "ours.pmhfst")), outputOf(tokenize("", "theirs.pmhfst"))),
    },
    repetition,
  );
  yield await race(
    {
      work: "Tokenize a text",
      input,
      ours: `${tokenize(standIn, "ours.pmhfst")} >ours`,
      peer: { name: "hfst-tokenize", command: `${tokenize("", "theirs.pmhfst")} >theirs` },
      sameAnswers: () => agree(readFileSync(scratch("ours"), "utf8"), readFileSync(scratch("theirs"), "utf8")),
    },
    repetition,
  );
}
