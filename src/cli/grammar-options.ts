import { type Command, InvalidArgumentError, Option } from "commander";
import { ENGINE_NAMES } from "../../compile/grammar/engine";
import { DEFAULT_LIMITS, DIALECTS, type Limits } from "../../compile/source/context";
import { ATT_STARTS } from "../../fsa/formats/att/read";
import { flagFor } from "../node/failure";

const LIMIT_HELP: Readonly<Record<keyof Limits, string>> = {
  maxStates: "the most states of an automaton under construction",
  maxResults: "the most results for one input",
  maxSteps: "the most search steps for one input",
  maxNesting: "the deepest nesting in a source",
  maxLineLength: "the most characters in a line",
  maxNulls: "the most backtracking steps in a row that consume no input",
  maxDepth: "the longest row of nodes or chain of analogies that is tried",
  maxLength: "the longest form that a search through analogies follows",
  maxForms: "the most forms that are listed to make a transducer",
  maxDrawnStates: "the most states in a drawing",
};

export const ENCODING_OPTION = [
  "--encoding <name>",
  "the encoding of text that is not Unicode, such as windows-1252",
] as const;

export const SILENCE_OPTION = [
  "--silence <codes>",
  "leave out the warnings with these codes, separated by commas",
  (codes: string, earlier: string[] = []): string[] => [...earlier, ...codes.split(",")],
] as const;

export function percentage(text: string): number {
  const number = Number.parseFloat(text);
  if (!/^\d+(?:\.\d+)?%?$/.test(text) || number > 100) throw new InvalidArgumentError("It must be from 0 to 100.");
  return number;
}

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number of at least 1.");
  return Number(text);
}

export function nonNegative(text: string): number {
  if (!/^(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(text))
    throw new InvalidArgumentError("It must be a number of at least 0.");
  return Number(text);
}

export const engineOption = (): Option =>
  new Option("--engine <name>", "the search engine (default: compiled)").choices(ENGINE_NAMES);

export const attStartOption = (): Option =>
  new Option("--att-start <state>", "start AT&T text in state 0 (HFST) or on its first line (OpenFst)").choices(
    ATT_STARTS,
  );

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The limits that have another meaning and default in one command. */
type OwnLimits = Partial<Record<keyof Limits, { readonly help: string; readonly value: number }>>;

/** Adds a command that takes a grammar. */
export function grammarCommand(program: Command, name: string, description: string, own: OwnLimits = {}): Command {
  return withReadingOptions(
    program
      .command(name)
      .description(description)
      .argument("<grammar...>", "a machine file, source files, or a folder of sources"),
    own,
  )
    .option("--strict", "make warnings errors")
    .option("--invert", "swap the sides of a machine file, to read or write a generator");
}

/** Adds the options of all commands that read sources. */
export function withReadingOptions(command: Command, own: OwnLimits = {}): Command {
  command
    .optionsGroup("Reading the grammar:")
    .addOption(new Option("--dialect <tool>", "read sources as this tool does, where the two differ").choices(DIALECTS))
    .option("--resolve", "resolve left-arrow conflicts between twolc rules")
    .option(...SILENCE_OPTION)
    .option(...ENCODING_OPTION)
    .addOption(attStartOption())
    .optionsGroup("Limits:");
  for (const limit of Object.keys(LIMIT_HELP) as (keyof Limits)[]) {
    const { help, value } = own[limit] ?? { help: LIMIT_HELP[limit], value: DEFAULT_LIMITS[limit] };
    command.option(`${flagFor(limit)} <n>`, help, positiveInteger, value);
  }
  return command.optionsGroup("Options:");
}

/** The files that say which mistakes are likely. */
export interface ErrorFiles {
  readonly errors?: string;
  readonly confusions?: string;
}

export const withErrorOptions = (command: Command): Command =>
  command
    .option(
      "--confusions <file>",
      "usual mistakes to add to the edits: lines of what is typed, what was meant and a cost",
    )
    .option("--errors <model>", "a weighted transducer from typed text to what was meant, in place of the edits");
