import type { Scanner } from "../source/scanner";
import type { Command, Commands } from "./session";

/** A word that goes on as a file name does, like "stack.bin", is no keyword. */
const KEYWORD = /[ \t]*([\p{L}\p{N}_-]+(?:[./][\p{L}\p{N}]+)*)/uy;
const MOST_WORDS = 3;

/** "pr[int] net" is "pr net", "pri net", "prin net" and "print net". */
function spellingsOf(form: string): string[] {
  const match = /^(.*?)\[(.*?)\](.*)$/.exec(form);
  if (match === null) return [form];
  const [, start, optional, rest] = match;
  return spellingsOf(rest).flatMap((end) =>
    Array.from({ length: optional.length + 1 }, (_none, length) => start + optional.slice(0, length) + end),
  );
}

export interface FoundCommand {
  readonly name: string;
  readonly command: Command;
  readonly end: number;
}

/** Finds commands by any of their spellings. */
export class CommandTable {
  /** Each way of writing a command, with its words in full. */
  readonly names: string[] = [];
  private readonly commands = new Map<string, Command>();

  constructor(commands: Commands) {
    for (const [forms, command] of Object.entries(commands)) {
      for (const form of forms.split("|")) {
        this.names.push(form.replace(/[[\]]/g, ""));
        for (const spelling of spellingsOf(form)) {
          if ((this.commands.get(spelling) ?? command) !== command) throw new Error(`"${spelling}" names two commands`);
          this.commands.set(spelling, command);
        }
      }
    }
  }

  /** The command with the most words that starts at the scanner's next token. */
  find({ text, offset }: Pick<Scanner, "text" | "offset">): FoundCommand | undefined {
    const words: string[] = [];
    let found: FoundCommand | undefined;
    KEYWORD.lastIndex = offset;
    for (let word = KEYWORD.exec(text); word !== null && words.length < MOST_WORDS; word = KEYWORD.exec(text)) {
      words.push(word[1]);
      const command = this.commands.get(words.join(" "));
      if (command !== undefined) found = { name: words.join(" "), command, end: KEYWORD.lastIndex };
    }
    return found;
  }
}
