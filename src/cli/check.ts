import type { Command } from "commander";
import { paintDiagnostic } from "../../compile/source/diagnostics";
import { diagnosticsOf } from "../compile";
import { open } from "../node";
import { EXIT, print, setExitStatus } from "../node/streams";
import { columnsOf, paintFor } from "../node/terminal";
import type { CompileOptions } from "../options";
import { grammarCommand } from "./grammar-options";

const counted = (count: number, noun: string): string => `${count || "no"} ${noun}${count === 1 ? "" : "s"}`;

export function addCommand(program: Command): void {
  grammarCommand(program, "check", "list a grammar's errors and all its warnings")
    .option("--json", "print one JSON array")
    .action((paths: string[], options: CompileOptions & { json?: boolean }) => {
      const diagnostics = diagnosticsOf(() => open(paths, { ...options, lazy: true, isChecking: true }));
      const errors = diagnostics.filter(({ severity }) => severity === "error").length;
      if (errors > 0) setExitStatus(EXIT.badInput);
      if (options.json) return print(`${JSON.stringify(diagnostics)}\n`);
      const [paint, columns] = [paintFor("stdout"), columnsOf("stdout")];
      for (const diagnostic of diagnostics) print(`${paintDiagnostic(diagnostic, paint, columns)}\n`);
      print(`${counted(errors, "error")}, ${counted(diagnostics.length - errors, "warning")}\n`);
    });
}
