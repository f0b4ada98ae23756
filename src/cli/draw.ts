import type { Command } from "commander";
import { type DrawRequest, isClearerByContexts } from "../../compile/grammar/drawing";
import { UsageError } from "../../compile/source/diagnostics";
import { extensionOf } from "../../compile/source/source";
import { writeWhole } from "../node/files";
import { report } from "../node/streams";
import type { CompileOptions } from "../options";
import { grammarCommand } from "./grammar-options";
import { openGrammar } from "./open-grammar";

export function addCommand(program: Command): void {
  grammarCommand(program, "draw", "draw a machine")
    .requiredOption("-o, --output <file>", "the .svg or .dot file to write")
    .option("--rule <name>", "draw this two-level rule")
    .option("--contexts", "draw that rule's contexts instead of its automaton")
    .option("-w, --word <word>", "in Distributed Morphology, draw this word's candidate automaton")
    .action(async (paths: string[], options: CompileOptions & DrawRequest & { output: string }) => {
      const format = extensionOf(options.output);
      if (format !== ".svg" && format !== ".dot")
        throw new UsageError(`${options.output}: a drawing must end in .svg or .dot`);
      if (options.contexts && options.rule === undefined) throw new UsageError("--contexts needs --rule");
      const morphology = await openGrammar(paths, { ...options, lazy: true });
      const dot = morphology.draw(options);
      if (options.rule !== undefined && isClearerByContexts(dot, options.rule, (request) => morphology.draw(request)))
        report(
          "help: this rule's automaton has too many arcs to read well; --contexts draws the rule as it is written",
        );
      if (format === ".dot") return writeWhole(options.output, dot);
      const graphviz = await (await import("@viz-js/viz")).instance();
      writeWhole(options.output, graphviz.renderString(dot, { format: "svg" }));
    });
}
