import type { Command } from "commander";
import type { CompileOptions } from "../options";
import { grammarCommand, openGrammar } from "./grammar-options";
import { print } from "./streams";

export function addInfoCommand(program: Command): void {
  grammarCommand(program, "info", "print sizes and properties")
    .option("--json", "print one JSON object")
    .action((paths: string[], options: CompileOptions & { json?: boolean }) => {
      const info = openGrammar(paths, options).info();
      const lines = Object.entries(info).map(
        ([fact, value]) => `${fact.replace(/[A-Z]/g, " $&").toLowerCase()}: ${value}`,
      );
      print(`${options.json ? JSON.stringify(info) : lines.join("\n")}\n`);
    });
}
