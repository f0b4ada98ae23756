import { closure } from "../../fsa/closure";
import { LimitError } from "../../fsa/limits";
import { minimize } from "../../fsa/minimize";
import { BOUNDARY_SYMBOL, type Fst } from "../../fsa/pairs";
import { project } from "../../fsa/project";
import { substituteSymbol } from "../../fsa/substitute";
import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import type { Part } from "../source/lexicon-trace";
import { nearestName } from "../source/nearest-name";
import type { Position } from "../source/source";
import { type ContextMachines, ORDINARY_EDGE, restriction } from "./marked-strings";
import { anySymbol, applyBinary, type Settings, symbolString, UNARY } from "./operators";
import { readWholeExpression } from "./parse-expression";
import { readMachineFile, readWordFile } from "./read-files";
import { type GroupMachines, type MappingMachines, replacement } from "./replace";
import {
  type BinaryOperator,
  EMPTY_STRING,
  type Expression,
  type Mapping,
  type RuleContext,
  type RuleGroup,
} from "./syntax";

interface FunctionDefinition {
  readonly params: readonly string[];
  readonly body: Expression;
}

/** Shorter names are too close to everything to be taken for misspellings. */
const SHORTEST_MISSPELLING = 3;

/** Compiles expressions under some definitions. */
export class Evaluator implements Settings {
  readonly definitions = new Map<string, Fst>();
  readonly functions = new Map<string, FunctionDefinition>();
  /** What a machine was made of, where that helps to explain it. */
  readonly origins = new WeakMap<Fst, Pick<Part, "lexicon" | "parts">>();
  flagsAreEpsilon = false;
  /** HFST's settings of these names. */
  harmonizesFlags = false;
  isXeroxComposition = true;
  readonly maxStates: number;
  /** The arguments of the function that is being evaluated. */
  private args: ReadonlyMap<string, Fst> = new Map();
  private calls = 0;
  /** What `.#.` stands for in the rule that is being evaluated. */
  private edge = BOUNDARY_SYMBOL;
  private readonly checkedNames = new Set<string>();

  constructor(private readonly context: Context) {
    this.maxStates = context.limits.maxStates;
  }

  /** The minimal transducer for an expression. */
  evaluate(expression: Expression): Fst {
    const inner = (operand: Expression): Fst => this.evaluate(operand);
    switch (expression.kind) {
      case "symbols":
        return symbolString(expression.symbols.map((name) => (name === BOUNDARY_SYMBOL ? this.edge : name)));
      case "name":
        return (
          this.args.get(expression.name) ??
          this.definitions.get(expression.name) ??
          this.undefinedName(expression.name, expression.at)
        );
      case "any":
        return anySymbol();
      case "unary":
        return minimize(UNARY[expression.operator](inner(expression.operand), this), this);
      case "binary":
        return this.binary(expression.operator, expression.operands);
      case "repeat":
        return minimize(closure(inner(expression.operand), expression.min, expression.max, this), this);
      case "weight":
        return applyBinary("concatenate", [inner(expression.operand), symbolString([], expression.weight)], this);
      case "call":
        return this.call(expression.name, expression.args.map(inner), expression.at);
      case "file":
        return this.file(expression.format, expression.path, expression.at);
      case "substitute":
        return minimize(substituteSymbol(inner(expression.operand), expression.symbol, expression.replacements), this);
      case "restrict":
        return this.withEdge(ORDINARY_EDGE, () =>
          restriction(inner(expression.centre), this.contexts(expression.contexts), this),
        );
      case "replace":
        return this.withEdge(BOUNDARY_SYMBOL, () =>
          replacement(
            expression.groups.map((group) => this.group(group)),
            this,
          ),
        );
    }
  }

  private binary(operator: BinaryOperator, operands: readonly Expression[]): Fst {
    const machines = operands.map((operand) => this.evaluate(operand));
    const result = applyBinary(operator, machines, this);
    if (operator !== ".o.") return result;
    const parts = machines.map((fst, index) => {
      const operand = operands[index];
      return {
        name: operand.kind === "name" ? operand.name : `operand ${index + 1} of .o.`,
        fst,
        ...this.origins.get(fst),
      };
    });
    this.origins.set(result, { parts });
    return result;
  }

  private withEdge(edge: string, evaluate: () => Fst): Fst {
    const outer = this.edge;
    this.edge = edge;
    try {
      return evaluate();
    } finally {
      this.edge = outer;
    }
  }

  private undefinedName(name: string, at: Position): Fst {
    const near =
      name.length < SHORTEST_MISSPELLING || this.checkedNames.has(name)
        ? undefined
        : nearestName(name, this.definitions.keys());
    this.checkedNames.add(name);
    if (near !== undefined)
      this.context.diagnostics.warn(
        "misspelled name",
        name,
        at,
        `${name} is not defined, so it is taken as one symbol; did you mean ${near}?`,
      );
    return symbolString([name]);
  }

  private call(name: string, args: readonly Fst[], at: Position): Fst {
    const definition = this.functions.get(name);
    if (definition?.params.length !== args.length)
      throw errorAt(at, `${name} takes ${definition?.params.length} arguments, and not ${args.length}`);
    const { maxNesting } = this.context.limits;
    const outer = this.args;
    this.args = new Map(definition.params.map((param, index) => [param, args[index]]));
    try {
      if (++this.calls > maxNesting) throw new LimitError(`calling ${name}`, "maxNesting", maxNesting);
      return this.evaluate(definition.body);
    } finally {
      this.args = outer;
      this.calls--;
    }
  }

  private file(format: string, path: string, at: Position): Fst {
    const { context } = this;
    if (format === "txt" || format === "stxt") return readWordFile(path, at, format === "stxt", context);
    if (format !== "re") return minimize(readMachineFile(path, at, context), this);
    return context.files.include(path, at, (source) => this.evaluate(readWholeExpression(source, context)));
  }

  private contexts(contexts: readonly RuleContext[]): ContextMachines[] {
    return contexts.map(({ left, right }) => ({ left: this.evaluate(left), right: this.evaluate(right) }));
  }

  private group({ mappings, operator, contexts }: RuleGroup): GroupMachines {
    return {
      mappings: mappings.map((mapping) => this.mapping(mapping)),
      operator,
      contexts: this.contexts(contexts),
    };
  }

  private mapping({ left, right, after, arrow, isDotted }: Mapping): MappingMachines {
    const match = this.evaluate(left);
    const cross = (upper: Fst, lower: Expression): Fst => applyBinary(".x.", [upper, this.evaluate(lower)], this);
    const nothing = this.evaluate(EMPTY_STRING);
    let centre = match;
    let lower = project(match, "lower");
    if (right !== undefined && after !== undefined)
      centre = applyBinary("concatenate", [cross(nothing, right), match, cross(nothing, after)], this);
    else if (right !== undefined) {
      lower = this.evaluate(right);
      centre = applyBinary(".x.", [match, lower], this);
    }
    return { arrow, isDotted, centre, upper: match, lower };
  }
}
