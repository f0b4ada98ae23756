import type { Arrow, ContextOperator } from "../../fsa/rules/mappings";
import type { Position } from "../source/source";

export type UnaryOperator = "~" | "\\" | "$" | "$." | "$?" | ".u" | ".l" | ".i" | ".r" | ".f";
export type BinaryOperator =
  | ":"
  | "/"
  | "./."
  | "///"
  | "\\\\\\"
  | "/\\/"
  | "→"
  | "↔"
  | "concatenate"
  | "<"
  | ">"
  | "|"
  | "&"
  | "-"
  | ".P."
  | ".p."
  | "<>"
  | ".x."
  | ".o."
  | ".O.";

/** An expression of the Xerox calculus. */
export type Expression =
  /** Symbols in a row, each standing for itself. None is the empty string. */
  | { readonly kind: "symbols"; readonly symbols: readonly string[] }
  /** A definition if there is one by this name, and otherwise a symbol. */
  | { readonly kind: "name"; readonly name: string; readonly at: Position }
  /** A symbol in quotes. */
  | { readonly kind: "quoted"; readonly name: string; readonly at: Position }
  | { readonly kind: "any" }
  | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Expression; readonly at: Position }
  /** Applies from left to right. */
  | {
      readonly kind: "binary";
      readonly operator: BinaryOperator;
      readonly operands: Expression[];
      readonly at: Position;
    }
  | { readonly kind: "repeat"; readonly operand: Expression; readonly min: number; readonly max: number }
  | { readonly kind: "weight"; readonly operand: Expression; readonly weight: number }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[]; readonly at: Position }
  /** `format` is what stands between the @ and the quotes. */
  | { readonly kind: "file"; readonly format: string; readonly path: string; readonly at: Position }
  | {
      readonly kind: "substitute";
      readonly operand: Expression;
      readonly symbol: string;
      readonly replacements: readonly string[];
      readonly at: Position;
    }
  | {
      readonly kind: "restrict";
      readonly centre: Expression;
      readonly contexts: readonly RuleContext[];
      readonly at: Position;
    }
  | { readonly kind: "replace"; readonly groups: readonly RuleGroup[] };

export interface Mapping {
  readonly at: Position;
  readonly left: Expression;
  readonly isDotted: boolean;
  readonly arrow: Arrow;
  /** Undefined if `left` is a transducer that stands for the whole mapping. With `after`, it goes before the match. */
  readonly right: Expression | undefined;
  /** In markup with `...`, what goes after the match. */
  readonly after: Expression | undefined;
}

export interface RuleContext {
  readonly left: Expression;
  readonly right: Expression;
}

export interface RuleGroup {
  readonly mappings: readonly Mapping[];
  readonly operator: ContextOperator;
  readonly contexts: readonly RuleContext[];
}

export const EMPTY_STRING: Expression = { kind: "symbols", symbols: [] };

/** foma's built-in functions, with the number of arguments that each takes. */
export const BUILT_IN_ARITIES = {
  _isfunctional: 1,
  _isidentity: 1,
  _isunambiguous: 1,
  _notid: 1,
  _ambdom: 1,
  _ambpart: 1,
  _unambpart: 1,
  _lm: 1,
  _allfinal: 1,
  _addsink: 1,
  _close: 1,
  _closeu: 1,
  _flatten: 2,
  _addloop: 2,
  _addfinalloop: 2,
  _addnonfinalloop: 2,
  _leftrewr: 2,
  _sublabel: 3,
  _eq: 3,
} as const;

export type BuiltInName = keyof typeof BUILT_IN_ARITIES;

export const isBuiltIn = (name: string): name is BuiltInName => Object.hasOwn(BUILT_IN_ARITIES, name);
