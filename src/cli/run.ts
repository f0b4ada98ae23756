import { appendFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Command } from "commander";
import { markedEncoding } from "../../compile/source/decode";
import { CompileError, formatDiagnostic } from "../../compile/source/diagnostics";
import { COMMAND_NAMES, runScript } from "../../compile/xfst/interpreter";
import { ScriptStream } from "../../compile/xfst/script-stream";
import { type Host, Session } from "../../compile/xfst/session";
import { reportFailure } from "../node/failure";
import { onFile, readBytes, readIfThere, writeWhole } from "../node/files";
import { inputChunks, print, report, setExitStatus } from "../node/streams";
import { type CompileOptions, contextFor } from "../options";
import { withReadingOptions } from "./grammar-options";

const HOST: Host = {
  print,
  writeFile: (name, content, isAppending) =>
    isAppending ? onFile("write", name, () => appendFileSync(name, content)) : writeWhole(name, content),
  reportError: (error) => setExitStatus(reportFailure(error)),
};

export function addCommand(program: Command): void {
  withReadingOptions(
    program.command("run").description("run an xfst script, or its prompt").argument("[script]", "the script"),
  ).action(async (path: string | undefined, options: CompileOptions) => {
    const session = new Session(contextFor([], { ...options, readFile: readIfThere }), HOST);
    if (path !== undefined)
      thenWarn(session, () => runScript(session.context.files.toSource(path, readBytes(path)), session));
    else if (process.stdin.isTTY) await prompt(session);
    else followPipe(session, options.encoding);
  });
}

function thenWarn({ context }: Session, work: () => void): void {
  try {
    work();
  } finally {
    for (const warning of context.diagnostics.takeWarnings()) report(formatDiagnostic(warning));
  }
}

const LINE_FEED = 0x0a;

function followPipe(session: Session, encoding = ""): void {
  const name = "standard input";
  const stream = new ScriptStream(name, "pipe", session);
  let linesRead = 0;
  const decode = (bytes: Uint8Array): string => {
    try {
      return session.context.files.toSource(name, bytes).text;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      throw new CompileError(error.diagnostics.map((fault) => ({ ...fault, line: fault.line + linesRead })));
    }
  };
  const run = (bytes: Uint8Array, isOpen: boolean): void => {
    const text = decode(bytes);
    linesRead += text.split("\n").length - 1;
    thenWarn(session, () => stream.push(text, isOpen));
  };
  let rest = Buffer.alloc(0);
  for (const chunk of inputChunks()) {
    rest = Buffer.concat([rest, chunk]);
    // In UTF-16 that byte need not end a line, so such input is read whole.
    const end = /^utf-?16/i.test(markedEncoding(rest) ?? encoding) ? 0 : rest.lastIndexOf(LINE_FEED) + 1;
    if (end > 0) run(rest.subarray(0, end), true);
    if (session.hasQuit) return;
    rest = rest.subarray(end);
  }
  run(rest, false);
}

async function prompt(session: Session): Promise<void> {
  const completer = (line: string): [string[], string] => [COMMAND_NAMES.filter((name) => name.startsWith(line)), line];
  const terminal = createInterface({ input: process.stdin, output: process.stdout, historySize: 1000, completer });
  const stream = new ScriptStream("input", "terminal", session);
  const ask = (): void => {
    terminal.setPrompt(stream.isMidCommand ? "... " : `morphata[${session.stack.length}]: `);
    terminal.prompt();
  };
  ask();
  for await (const line of terminal) {
    try {
      thenWarn(session, () => stream.push(`${line}\n`));
    } catch (error) {
      reportFailure(error);
    }
    if (session.hasQuit) break;
    ask();
  }
  terminal.close();
}
