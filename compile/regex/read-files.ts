import { type Fst, PairAlphabet } from "../../fsa/core/pairs";
import type { AttOptions } from "../../fsa/formats/att/read";
import { asBytes } from "../../fsa/formats/bytes";
import { BackendError, FormatError } from "../../fsa/formats/format-error";
import { readMachine, readMachines } from "../../fsa/formats/machine-files";
import type { NamedMachine, Warn } from "../../fsa/formats/named-machine";
import { fromSymbols } from "../../fsa/make/from-strings";
import { WordList } from "../../fsa/make/word-list";
import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { unescapePercent } from "../source/scanner";
import type { Position, Source } from "../source/source";

/** Reads the machine file that the text at `at` names. Its faults and doubts are reported at that place. */
function withMachineFile(
  path: string,
  at: Position,
  { files, diagnostics, machineCache }: Context,
  reader: string,
  read: (bytes: Uint8Array, onWarning: Warn) => NamedMachine[],
): readonly NamedMachine[] {
  const { name, content } = files.read(path, at);
  const bytes = asBytes(content);
  const warn: Warn = (message) => diagnostics.warn("machine-file", name, at, `${name}: ${message}`);
  try {
    return machineCache?.machinesOf(bytes, reader, (onWarning) => read(bytes, onWarning), warn) ?? read(bytes, warn);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const code = error instanceof BackendError ? "unsupported" : "invalid";
    throw errorAt(at, `${name}${error.line ? `:${error.line}` : ""}: ${error.message}`, code);
  }
}

export function machineInFile(path: string, at: Position, context: Context): Fst {
  const read = (bytes: Uint8Array, onWarning: Warn): NamedMachine[] => [
    { name: "", fst: readMachine(bytes, { onWarning }) },
  ];
  return withMachineFile(path, at, context, "the last", read)[0].fst;
}

export function machinesInFile(path: string, at: Position, context: Context, att: AttOptions): readonly NamedMachine[] {
  const read = (bytes: Uint8Array, onWarning: Warn): NamedMachine[] => readMachines(bytes, { ...att, onWarning });
  return withMachineFile(path, at, context, `each ${JSON.stringify(att)}`, read);
}

/** A word on each line. Such lists run to millions of words, so unlike `fromStrings` this makes no string or array for a word. */
function plainWords({ text }: Source): Fst {
  const pairs = new PairAlphabet();
  const words = new WordList();
  const labels = new Map<number, number>();
  let isInWord = false;
  for (let at = 0; at <= text.length; at++) {
    const code = text.codePointAt(at) ?? 0x0a;
    if (code === 0x0a) {
      if (isInWord) words.endWord();
    } else {
      let label = labels.get(code);
      if (label === undefined) {
        const symbol = pairs.symbol(String.fromCodePoint(code));
        label = pairs.pair(symbol, symbol);
        labels.set(code, label);
      }
      words.append(label);
      if (code > 0xffff) at++;
    }
    isInWord = code !== 0x0a;
  }
  return words.build(pairs);
}

/** Symbols with spaces between. Two lines together are the two sides of a pair, and an empty line ends an entry. */
function spacedWords({ text }: Source): Fst {
  const symbolsOf = (line: string): string[] =>
    (line.match(/(?:%.|[^ \t])+/g) ?? []).map((word) => (word === "0" ? "" : unescapePercent(word)));
  const entries = text.matchAll(/^(.+)(?:\n(.+))?/gm);
  return fromSymbols(Array.from(entries, ([, first, second = first]) => [symbolsOf(first), symbolsOf(second)]));
}

export function readWordFile(path: string, at: Position, isSpaced: boolean, { files }: Context): Fst {
  return files.include(path, at, isSpaced ? spacedWords : plainWords);
}
