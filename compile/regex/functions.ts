import { type CompileError, errorAt } from "../source/diagnostics";
import type { Position } from "../source/source";
import type { Expression } from "./syntax";

export interface FunctionDefinition {
  readonly params: readonly string[];
  readonly body: Expression;
}

export function wrongArity(name: string, arities: readonly number[], given: number, at: Position): CompileError {
  return errorAt(
    at,
    `${name} takes ${arities.join(" or ")} argument${String(arities) === "1" ? "" : "s"}, and not ${given}`,
  );
}

/** The functions of a script. One name may have a definition for each number of arguments. */
export class Functions extends Map<string, FunctionDefinition> {
  private readonly overloads = new Map<string, Map<number, FunctionDefinition>>();

  override set(name: string, definition: FunctionDefinition): this {
    const earlier = this.has(name) ? this.overloads.get(name) : undefined;
    this.overloads.set(name, (earlier ?? new Map()).set(definition.params.length, definition));
    return super.set(name, definition);
  }

  find(name: string, arity: number, at: Position): FunctionDefinition {
    const overloads = this.has(name) ? this.overloads.get(name) : undefined;
    if (overloads === undefined) throw errorAt(at, `the function ${name} is not defined here`);
    const definition = overloads.get(arity);
    if (definition === undefined) throw wrongArity(name, [...overloads.keys()], arity, at);
    return definition;
  }
}
