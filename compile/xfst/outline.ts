import { EXPRESSION_TOKENS } from "../regex/tokens";
import type { Context } from "../source/context";
import { Diagnostics } from "../source/diagnostics";
import { mentionsIn, type Outline, withoutParameters } from "../source/outline";
import type { Source } from "../source/source";
import { runScript } from "./interpreter";
import { Session } from "./session";

const SPACE = "script";
const NAME = String.raw`(?:%.|[^\s;%([{"#!])+`;
const COMMAND_START = String.raw`(?<=(?:^|;)[ \t]*)`;

function tokens(): RegExp {
  const commands = [
    String.raw`de(?:f|fi|fin|fine)?\s+(?:(?<function>${NAME})(?=\()|(?<definition>${NAME}))`,
    String.raw`list[ \t]+(?<set>${NAME})`,
    // What follows these is text, or the name of a file.
    String.raw`(?:echo|source|set|save|load|apply|read[ \t]+(?:lexc|text|spaced-text|att|prolog))[ \t][^;\n]*`,
  ];
  return new RegExp(`(?=[a-z])${COMMAND_START}(?:${commands.join("|")})|#.*|${EXPRESSION_TOKENS}`, "dgmu");
}

/** The scripts of a grammar share their names. */
export function outlineScript({ text }: Source): Outline {
  return { mentions: withoutParameters(text, mentionsIn(text, tokens(), SPACE)), space: SPACE };
}

/** After an error a script is read and not run. Under these diagnostics it is so from the start. */
class ReadingOnly extends Diagnostics {
  override get hasErrors(): boolean {
    return true;
  }
}

/** Reads a script for its syntax errors, and runs no command. It may call the functions of any source of the context. */
export function parseScript(source: Source, context: Context): void {
  const session = new Session({ ...context, diagnostics: new ReadingOnly() });
  for (const other of context.files.sources.filter(({ text }) => /^\s*def\w*\s+[^\s(]+\(/m.test(text)))
    for (const { name, kind } of outlineScript(other).mentions)
      if (kind === "function") session.functionNames.add(name);
  runScript(source, session);
}
