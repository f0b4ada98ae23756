import { writeFileSync } from "node:fs";
import type { Entry } from "./race";
import { distinctLines, MORPHATA, outputOf, quoted, scratch } from "./shell";

const DISTANCE = 18;
const EXPRESSION = `[a|b]* a [a|b]^${DISTANCE}`;
export const WORD_LIST = "/usr/share/dict/american-english-huge";

/** Every side builds the minimal automaton and saves it. */
function againstFoma(work: string, input: string, script: string, sameAnswers: () => boolean): Entry {
  writeFileSync(scratch("script.xfst"), `${script}\n`);
  return {
    work,
    input,
    ours: `${MORPHATA} compile script.xfst -o ours.mfst`,
    peer: { name: "foma", command: "foma -q -e 'source script.xfst' -e 'save stack theirs.fst' -s" },
    sameAnswers,
  };
}

/** Whether OpenFst finds the two automata over a and b equivalent. `theirs` prints one in OpenFst's binary form. */
function equivalentToOurs(theirs: string): boolean {
  writeFileSync(scratch("symbols"), "@0@ 0\na 1\nb 2\n");
  const ours = `${MORPHATA} compile ours.mfst -o ours.att && ${compiled("ours.att")} >ours.ofst`;
  return outputOf(`${ours} && ${theirs} >theirs.ofst && (fstequivalent ours.ofst theirs.ofst; echo $?)`) === "0\n";
}

const compiled = (att: string): string => `fstcompile --isymbols=symbols --osymbols=symbols ${att}`;

export function subsetsAgainstFoma(): Entry {
  const theirs = `foma -q -e 'load stack theirs.fst' -e 'write att theirs.att' -s >/dev/null && ${compiled("theirs.att")}`;
  return againstFoma("Determinize", EXPRESSION, `regex ${EXPRESSION};`, () => equivalentToOurs(theirs));
}

export function subsetsAgainstOpenFst(): Entry {
  const lines = ["0 0 1 1", "0 0 2 2", "0 1 1 1"];
  for (let state = 1; state <= DISTANCE; state++) lines.push(`${state} ${state + 1} 1 1`, `${state} ${state + 1} 2 2`);
  writeFileSync(scratch("nfa.txt"), `${lines.join("\n")}\n${DISTANCE + 1}\n`);
  return {
    ...subsetsAgainstFoma(),
    peer: { name: "OpenFst", command: "fstcompile nfa.txt | fstdeterminize | fstminimize >minimal.ofst" },
    sameAnswers: () => equivalentToOurs("cat minimal.ofst"),
  };
}

export function wordListAgainstFoma(): Entry {
  // Each word without its first letter brings in strings that must be refused.
  const probes = `(cat ${quoted(WORD_LIST)}; LC_ALL=C sed -n 's/^[a-z]\\(.\\)/\\1/p' ${quoted(WORD_LIST)})`;
  const answers = (command: string): string => distinctLines(`${probes} | ${command}`);
  return againstFoma(
    "Minimal automaton of a word list",
    "wamerican-huge",
    `read text ${WORD_LIST}`,
    () => answers(`${MORPHATA} analyze ours.mfst`) === answers("flookup theirs.fst"),
  );
}
