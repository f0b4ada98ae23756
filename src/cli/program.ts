import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { reportFailure } from "../node/failure";
import { clearProgress, EXIT, print, report } from "../node/streams";
import { refuseMisplaced } from "./misplaced";

type Subcommand = () => Promise<{ addCommand(program: Command, name: string): void }>;

/** Each is loaded only when it is run, or listed. */
const SUBCOMMANDS: Readonly<Record<string, Subcommand>> = {
  compile: () => import("./compile"),
  analyze: () => import("./lookup"),
  generate: () => import("./lookup"),
  suggest: () => import("./suggest"),
  paradigm: () => import("./paradigm"),
  coverage: () => import("./coverage"),
  diff: () => import("./diff"),
  info: () => import("./info"),
  blowup: () => import("./blowup"),
  explain: () => import("./explain"),
  check: () => import("./check"),
  test: () => import("./test"),
  draw: () => import("./draw"),
  reduce: () => import("./reduce"),
  run: () => import("./run"),
  with: () => import("./with"),
  playground: () => import("./playground"),
  lsp: () => import("./lsp"),
};

/** `first` is the first word of the command line. */
export async function runProgram(first: string): Promise<void> {
  const program = new Command("morphata")
    .description("Compiles morphological grammars to automata, and runs them in both directions.")
    .version(version)
    .configureOutput({ writeOut: print, writeErr: (text) => report(text.replace(/\n$/, "")) })
    .hook("preAction", (_program, command) => refuseMisplaced(command))
    .exitOverride();
  // Only help, and the hint at a misspelled command, need them all.
  const named = Object.hasOwn(SUBCOMMANDS, first)
    ? [first]
    : first === "--version" || first === "-V"
      ? []
      : Object.keys(SUBCOMMANDS);
  for (const name of named) (await SUBCOMMANDS[name]()).addCommand(program, name);
  process.on("exit", clearProgress);
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.wrongUsage;
    else process.exitCode = reportFailure(error);
  }
}
