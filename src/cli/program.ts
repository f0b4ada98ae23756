import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { addBlowupCommand } from "./blowup";
import { addCompileCommand } from "./compile";
import { addDrawCommand } from "./draw";
import { addExplainCommand } from "./explain";
import { reportFailure } from "./failure";
import { addInfoCommand } from "./info";
import { addLookupCommand } from "./lookup";
import { addParadigmCommand } from "./paradigm";
import { addPlaygroundCommand } from "./playground";
import { addReduceCommand } from "./reduce";
import { addRunCommand } from "./run";
import { clearProgress, EXIT, print } from "./streams";
import { addTestCommand } from "./test";

const program = new Command("morphata")
  .description("Compiles morphological grammars to automata, and runs them in both directions.")
  .version(version)
  .configureOutput({ writeOut: print })
  .exitOverride();

process.on("exit", clearProgress);

addCompileCommand(program);
addLookupCommand(program, "analyze", "look up the analyses of words");
addLookupCommand(program, "generate", "look up the words for analyses");
addParadigmCommand(program);
addInfoCommand(program);
addBlowupCommand(program);
addExplainCommand(program);
addTestCommand(program);
addDrawCommand(program);
addReduceCommand(program);
addRunCommand(program);
addPlaygroundCommand(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.wrongUsage;
  else process.exitCode = reportFailure(error);
});
