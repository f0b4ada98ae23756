import { closure } from "../../fsa/closure";
import { minimize } from "../../fsa/minimize";
import type { Fst } from "../../fsa/pairs";
import { anySymbol, applyBinary, type Settings, symbolString, UNARY } from "./operators";
import type { Expression } from "./syntax";

export interface Environment extends Settings {
  readonly definitions: ReadonlyMap<string, Fst>;
}

/** The minimal transducer for an expression. */
export function evaluate(expression: Expression, environment: Environment): Fst {
  const inner = (operand: Expression): Fst => evaluate(operand, environment);
  switch (expression.kind) {
    case "symbols":
      return symbolString(expression.symbols);
    case "name":
      return environment.definitions.get(expression.name) ?? symbolString([expression.name]);
    case "any":
      return anySymbol();
    case "unary":
      return minimize(UNARY[expression.operator](inner(expression.operand), environment), environment);
    case "binary":
      return applyBinary(expression.operator, expression.operands.map(inner), environment);
    case "repeat":
      return minimize(closure(inner(expression.operand), expression.min, expression.max, environment), environment);
    case "weight":
      return applyBinary("concatenate", [inner(expression.operand), symbolString([], expression.weight)], environment);
  }
}
