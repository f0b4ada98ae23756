import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { reportFailure } from "../node/failure";
import { clearProgress, EXIT, print, report } from "../node/streams";
import { refuseMisplaced } from "./misplaced";

type Subcommand = () => Promise<{ addCommand(program: Command, name: string): void }>;

/** By what a person wants to do. Each is loaded only when it is run, or listed. */
const GROUPS: Readonly<Record<string, Readonly<Record<string, Subcommand>>>> = {
  "Use a grammar:": {
    analyze: () => import("./lookup/lookup"),
    generate: () => import("./lookup/lookup"),
    paradigm: () => import("./paradigm"),
    suggest: () => import("./suggest"),
    compile: () => import("./compile"),
  },
  "Find what is wrong:": {
    check: () => import("./check"),
    test: () => import("./testing/test"),
    explain: () => import("./explain"),
    coverage: () => import("./coverage"),
    diff: () => import("./diff"),
  },
  "Grow a lexicon:": { induce: () => import("./growing/induce"), guess: () => import("./growing/guess") },
  "Write in a browser or an editor:": { playground: () => import("./playground"), lsp: () => import("./lsp") },
  "Move from HFST or foma:": { with: () => import("./with"), run: () => import("./run") },
  "Study the machines:": {
    info: () => import("./info"),
    draw: () => import("./draw"),
    blowup: () => import("./blowup"),
    bench: () => import("./bench"),
    reduce: () => import("./reduce"),
  },
};

const EXAMPLE = `
A grammar is a folder, source files, or a machine file:
  morphata analyze examples/english -w flies
"morphata COMMAND --help" lists a command's flags.`;

/** `first` is the first word of the command line. */
export async function runProgram(first: string): Promise<void> {
  const program = new Command("morphata")
    .description("Compiles morphological grammars to automata, and runs them in both directions.")
    .version(version)
    .configureOutput({ writeOut: print, writeErr: (text) => report(text.replace(/\n$/, "")) })
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .hook("preAction", (_program, command) => refuseMisplaced(command))
    .exitOverride();
  // Only help, and the hint at a misspelled command, need them all.
  const all = Object.entries(GROUPS).flatMap(([group, commands]) =>
    Object.entries(commands).map(([name, load]) => ({ group, name, load })),
  );
  const named = all.filter(({ name }) => name === first);
  for (const { group, name, load } of named.length > 0 || first === "--version" || first === "-V" ? named : all)
    (await load()).addCommand(program.commandsGroup(group), name);
  program.commandsGroup("Help:").helpCommand(true).addHelpText("after", EXAMPLE);
  process.on("exit", clearProgress);
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.wrongUsage;
    else process.exitCode = reportFailure(error);
  }
}
