import type { Position } from "../../source/source";

/** A symbol, a set, a variable or a definition. Escapes are taken off, but remembered: `%0` is not `0`. */
export interface Name {
  readonly text: string;
  readonly isEscaped: boolean;
}

/** `upper:lower`. A side that is left out, or is `?`, is undefined. */
export interface PairPattern {
  readonly kind: "pair";
  readonly upper: Name | undefined;
  readonly lower: Name | undefined;
  /** Written as one name with no colon, which is then both sides. */
  readonly isBare: boolean;
  readonly at: Position;
}

export type UnaryOperator = "~" | "\\" | "$" | "$.";
export type BinaryOperator = "concatenate" | "|" | "&" | "-" | "/";

/** A regular expression whose leaves are of the type `L`. */
export type Pattern<L> =
  | L
  | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Pattern<L> }
  | { readonly kind: "binary"; readonly operator: BinaryOperator; readonly operands: Pattern<L>[] }
  | { readonly kind: "repeat"; readonly operand: Pattern<L>; readonly min: number; readonly max: number };

export type Expression = Pattern<PairPattern>;

export interface RuleContext<L> {
  readonly left: Pattern<L>;
  readonly right: Pattern<L>;
}

/** A stretch of the source, up to the offset `end`. */
export interface Span {
  readonly at: Position;
  readonly end: number;
}

export type WrittenContext = RuleContext<PairPattern> & { readonly span: Span };

export type Arrow = "=>" | "<=" | "<=>" | "/<=";

/** Variables that take their values together. */
export interface VariableBlock {
  readonly variables: readonly { readonly name: string; readonly values: readonly Name[] }[];
  readonly mode: "freely" | "matched" | "mixed";
  readonly at: Position;
}

export interface RuleSyntax {
  readonly name: string;
  readonly at: Position;
  /** The pairs that the rule is about, each in a rule of its own, or one expression that stood in `<[ ]>`. */
  readonly centre: { readonly pairs: readonly PairPattern[] } | { readonly expression: Expression };
  readonly arrow: Arrow;
  /** The centre and the arrow. */
  readonly head: Span;
  readonly contexts: readonly WrittenContext[];
  readonly exceptions: readonly WrittenContext[];
  readonly blocks: readonly VariableBlock[];
}

export interface TwolcSyntax {
  readonly alphabet: PairPattern[];
  readonly diacritics: Name[];
  /** Sets hold only symbols: a set named in another is spelled out. */
  readonly sets: Map<string, readonly Name[]>;
  readonly definitions: { readonly name: string; readonly expression: Expression }[];
  readonly rules: RuleSyntax[];
}
