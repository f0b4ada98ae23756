import { createInterface } from "node:readline";
import type { Command } from "commander";
import type { Context } from "../../compile/source/context";
import { CompileError, formatDiagnostic } from "../../compile/source/diagnostics";
import type { Source } from "../../compile/source/source";
import { COMMAND_NAMES, runScript } from "../../compile/xfst/interpreter";
import { Session } from "../../compile/xfst/session";
import { reportFailure } from "../node/failure";
import { readBytes, readIfThere, writeWhole } from "../node/files";
import { inputChunks, print, report } from "../node/streams";
import { type CompileOptions, contextFor } from "../options";
import { withReadingOptions } from "./grammar-options";

export function addCommand(program: Command): void {
  withReadingOptions(
    program.command("run").description("run an xfst script, or its prompt").argument("[script]", "the script"),
  ).action(async (path: string | undefined, options: CompileOptions) => {
    const context = contextFor([], { ...options, readFile: readIfThere });
    const session = new Session(context, { print, writeFile: writeWhole });
    if (path === undefined && process.stdin.isTTY) return prompt(session);
    const bytes =
      path === undefined ? Buffer.concat(Array.from(inputChunks(), (chunk) => Buffer.from(chunk))) : readBytes(path);
    runAndWarn(context.files.toSource(path ?? "standard input", bytes), session);
  });
}

function runAndWarn(source: Source, session: Session): void {
  const { diagnostics }: Context = session.context;
  try {
    runScript(source, session);
  } finally {
    for (const warning of diagnostics.takeWarnings()) report(formatDiagnostic(warning));
  }
}

const isUnfinished = (error: unknown): boolean =>
  error instanceof CompileError && error.diagnostics[0].message.endsWith("the file ends");

async function prompt(session: Session): Promise<void> {
  const completer = (line: string): [string[], string] => [COMMAND_NAMES.filter((name) => name.startsWith(line)), line];
  const terminal = createInterface({ input: process.stdin, output: process.stdout, historySize: 1000, completer });
  let text = "";
  const ask = (): void => {
    terminal.setPrompt(text === "" ? `morphata[${session.stack.length}]: ` : "... ");
    terminal.prompt();
  };
  ask();
  for await (const line of terminal) {
    text += `${line}\n`;
    try {
      runAndWarn({ name: "input", text }, session);
      text = "";
    } catch (error) {
      // The commands before an unfinished one have run, so only that one is kept for the next line.
      text = isUnfinished(error) ? text.slice(session.commandStart) : "";
      if (text === "") reportFailure(error);
    }
    if (session.hasQuit) break;
    ask();
  }
  terminal.close();
}
