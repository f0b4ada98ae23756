import { UsageError } from "../../compile/source/diagnostics";
import { readInputText } from "./machines";
import type { Call } from "./tool";

/** `where` names the flag or the line, for the error. */
export function parseNumber(text: string, where: string): number {
  const number = Number(text.replace(/inf(?:inity)?$/i, "Infinity"));
  if (Number.isNaN(number) || text.trim() === "") throw new UsageError(`${where}: "${text}" is not a number`);
  return number;
}

export function numberOf(call: Call, flag: string, otherwise: number): number {
  const text = call.value(flag);
  return text === undefined ? otherwise : parseNumber(text, `--${flag}`);
}

const STEPS_PER_SECOND = 2_000_000;

/** `--time-cutoff` is taken as a number of search steps, so that an answer does not depend on how busy the computer is. */
export function stepsInTime(call: Call): number {
  const steps = Math.ceil(numberOf(call, "time-cutoff", 0) * STEPS_PER_SECOND) || Infinity;
  if (steps < 0) throw new UsageError("--time-cutoff cannot be negative");
  return steps;
}

/** A number as C's `%g` prints it: to six digits, and with an exponent if it is very large or small. */
export function shortNumber(number: number): string {
  const rounded = Number(number.toPrecision(6));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6);
  return isPlain ? String(rounded) : rounded.toExponential().replace(/(?<=e[-+])\d$/, "0$&");
}

export function integerOf(call: Call, flag: string): number | undefined {
  const text = call.value(flag);
  if (text !== undefined && !/^[-+]?\d+$/.test(text))
    throw new UsageError(`--${flag} takes a whole number, not "${text}"`);
  return text === undefined ? undefined : Number(text);
}

/** Of the value of `--project` and `--push`, HFST reads only the first letter. */
export const FIRST_LETTER = 1;

/** The choice that a flag's value names, in any case. `names` lists the words for each, of which the first `length` letters count. */
export function choiceOf<C extends string>(
  call: Call,
  flag: string,
  names: Record<C, readonly string[]>,
  otherwise: NoInfer<C>,
  length: number = Infinity,
): C {
  const word = call.value(flag)?.toLowerCase();
  if (word === undefined) return otherwise;
  for (const choice in names)
    if (names[choice].some((name) => name.slice(0, length) === word.slice(0, length))) return choice;
  throw new UsageError(`--${flag} must be one of ${Object.values(names).flat().join(", ")}, and not "${word}"`);
}

export interface TwoColumns {
  readonly left: string;
  readonly right: string;
  readonly where: string;
}

/** A file of two columns. A line that starts with `#` is a comment if it has no tab. */
export function readRows(path: string): TwoColumns[] {
  const lines = readInputText(path).split(/\r?\n/);
  return lines.flatMap((line, index) => {
    const [tab, where] = [line.indexOf("\t"), `${path}:${index + 1}`];
    if (line === "" || (tab < 0 && line.startsWith("#"))) return [];
    if (tab < 1 || tab === line.length - 1)
      throw new UsageError(`${where}: expected two fields with a tab between them`);
    return [{ left: line.slice(0, tab), right: line.slice(tab + 1), where }];
  });
}
