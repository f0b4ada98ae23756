import { type Command, Option } from "commander";

export function addCommand(program: Command): void {
  program
    .command("lsp")
    .description("serve an editor as a language server, on standard input and output")
    .option("--stdio", "changes nothing, but editors pass it")
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(() => {
      const { serve }: typeof import("../language-server/server") = require("#language-server");
      serve();
    });
}
