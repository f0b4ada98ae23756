import type { Scanner } from "../source/scanner";
import {
  type Arrow,
  type ContextOperator,
  EMPTY_STRING,
  type Expression,
  type Mapping,
  type RuleContext,
  type RuleGroup,
} from "./syntax";

const PLAIN_ARROW = "<->|@->|@>|->@|>@|<-@|<@|@<-|@<|->|<-";
export const ARROW = new RegExp(`\\((?:${PLAIN_ARROW})\\)|(?:${PLAIN_ARROW})(?!(?<=@)[a-zA-Z]*[".])`, "y");
const DOTTED = /\[\.(?!#\.)/y;
const CONTEXT_OPERATOR = /\|\||\/\/|\\\\|\\\//y;

function arrowOf(written: string): Arrow {
  const sign = written.replace(/[()]/g, "");
  const isInverse = sign.includes("<") && sign !== "<->";
  return {
    inputs: sign === "<->" ? ["upper", "lower"] : [isInverse ? "lower" : "upper"],
    isOptional: sign !== written,
    match: sign.includes("@") ? (sign.includes("-") ? "longest" : "shortest") : undefined,
    // The @ stands at the arrow's tail for left-to-right matching, and at its head for right-to-left.
    isLeftward: isInverse ? sign.startsWith("@") : sign.endsWith("@"),
  };
}

/** An operand alone, or the restriction or replace rules that it begins. `optional` reads an operand if one comes. */
export function readRules(
  scanner: Scanner,
  operand: () => Expression,
  optional: () => Expression | undefined,
): Expression {
  const readLeft = (): [Expression, boolean] => {
    if (!scanner.take(DOTTED)) return [operand(), false];
    const dotted = optional() ?? EMPTY_STRING;
    scanner.expect(".]");
    return [dotted, true];
  };
  const readMapping = ([left, isDotted]: [Expression, boolean]): Mapping => {
    const arrow = arrowOf(scanner.expect(ARROW, "an arrow such as ->"));
    if (scanner.sees(DOTTED)) return { left, isDotted: true, arrow, right: readLeft()[0], after: undefined };
    const right = optional();
    if (scanner.take("..."))
      return { left, isDotted, arrow, right: right ?? EMPTY_STRING, after: optional() ?? EMPTY_STRING };
    if (right === undefined && !scanner.sees(CONTEXT_OPERATOR)) throw scanner.expected("an expression");
    return { left, isDotted, arrow, right, after: undefined };
  };
  const separated = <V>(first: V, read: () => V): V[] => {
    const items = [first];
    while (scanner.take(/,(?!,)/y)) items.push(read());
    return items;
  };
  const readContext = (): RuleContext => {
    const left = optional() ?? EMPTY_STRING;
    scanner.expect(/_+/y, 'an operator or "_"');
    return { left, right: optional() ?? EMPTY_STRING };
  };
  const readGroup = (left: [Expression, boolean]): RuleGroup => {
    const mappings = separated(readMapping(left), () => readMapping(readLeft()));
    const operator = scanner.take(CONTEXT_OPERATOR) as ContextOperator | undefined;
    return { mappings, operator: operator ?? "||", contexts: operator ? separated(readContext(), readContext) : [] };
  };

  const first = readLeft();
  if (!first[1] && scanner.take("=>"))
    return { kind: "restrict", centre: first[0], contexts: separated(readContext(), readContext) };
  if (!first[1] && !scanner.sees(ARROW)) return first[0];
  const groups = [readGroup(first)];
  while (scanner.take(",,")) groups.push(readGroup(readLeft()));
  return { kind: "replace", groups };
}
