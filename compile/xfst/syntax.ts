import type { Position } from "../source/source";

export type UnaryOperator = "~" | "\\" | "$" | "$." | "$?" | ".u" | ".l" | ".i" | ".r";
export type BinaryOperator =
  ":" | "/" | "./." | "concatenate" | "<" | ">" | "|" | "&" | "-" | ".P." | ".p." | "<>" | ".x." | ".o." | ".O.";

/** An expression of the Xerox calculus. */
export type Expression =
  /** Symbols in a row, each standing for itself. None is the empty string. */
  | { readonly kind: "symbols"; readonly symbols: readonly string[] }
  /** A definition if there is one by this name, and otherwise a symbol. */
  | { readonly kind: "name"; readonly name: string; readonly at: Position }
  | { readonly kind: "any" }
  | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Expression }
  /** Applies from left to right. */
  | { readonly kind: "binary"; readonly operator: BinaryOperator; readonly operands: Expression[] }
  | { readonly kind: "repeat"; readonly operand: Expression; readonly min: number; readonly max: number }
  | { readonly kind: "weight"; readonly operand: Expression; readonly weight: number };

export const EMPTY_STRING: Expression = { kind: "symbols", symbols: [] };
