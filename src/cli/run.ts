import { createInterface } from "node:readline";
import type { Command } from "commander";
import { COMMAND_NAMES, runScript } from "../../compile/xfst/interpreter";
import { ScriptStream } from "../../compile/xfst/script-stream";
import { type Host, Session } from "../../compile/xfst/session";
import { reportFailure } from "../node/failure";
import { readBytes, readIfThere } from "../node/files";
import { reportDiagnostics } from "../node/report-diagnostics";
import { followPipe, SCRIPT_OUTPUT } from "../node/script-streams";
import { clearProgress, setExitStatus, showProgress } from "../node/streams";
import { type CompileOptions, contextFor } from "../options";
import { withReadingOptions } from "./grammar-options";

const HOST: Host = { ...SCRIPT_OUTPUT, reportError: (error) => setExitStatus(reportFailure(error)) };

export function addCommand(program: Command): void {
  withReadingOptions(
    program.command("run").description("run an xfst script, or its prompt").argument("[script]", "the script"),
  ).action(async (path: string | undefined, options: CompileOptions) => {
    const onProgress = path !== undefined && process.stderr.isTTY ? showProgress : undefined;
    const session = new Session(contextFor([], { ...options, onProgress, readFile: readIfThere }), HOST);
    if (path !== undefined)
      thenWarn(session, () => runScript(session.context.files.toSource(path, readBytes(path)), session));
    else if (process.stdin.isTTY) await prompt(session);
    else followPipe(session, () => reportWarnings(session), options.encoding);
  });
}

function reportWarnings({ context }: Session): void {
  clearProgress();
  reportDiagnostics(context.diagnostics.takeWarnings());
}

function thenWarn(session: Session, work: () => void): void {
  try {
    work();
  } finally {
    reportWarnings(session);
  }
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
