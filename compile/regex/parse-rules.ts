import type { Arrow, ContextOperator } from "../../fsa/rules/mappings";
import { errorAt } from "../source/diagnostics";
import type { Scanner } from "../source/scanner";
import { EMPTY_STRING, type Expression, type Mapping, type RuleContext, type RuleGroup } from "./syntax";
import { ARROW } from "./tokens";

const RULE_AFTER_COMMA =
  'a rule follows a single comma after a context. foma then gives every rule here all of their contexts. Write ",," for a rule with contexts of its own, or ".o." for one that comes after';
export const DOTTED = /\[\.(?!#\.)/y;
const CONTEXT_OPERATOR = /\|\||\/\/|\\\\|\\\//y;

export type Left = Pick<Mapping, "at" | "left" | "isDotted">;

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

/** An operand alone, or the restriction or replace rules that it begins. It may be `known` already. `optional` reads an operand if one comes. */
export function readRules(
  scanner: Scanner,
  known: Left | undefined,
  operand: () => Expression,
  optional: () => Expression | undefined,
): Expression {
  const readLeft = (): Left => {
    const at = scanner.position;
    if (!scanner.take(DOTTED)) return { at, left: operand(), isDotted: false };
    const left = optional() ?? EMPTY_STRING;
    scanner.expect(".]");
    return { at, left, isDotted: true };
  };
  const readMapping = (left: Left): Mapping => {
    const arrow = arrowOf(scanner.expect(ARROW, "an arrow such as ->"));
    if (scanner.sees(DOTTED)) return { ...left, isDotted: true, arrow, right: readLeft().left, after: undefined };
    const right = optional();
    if (scanner.take("...")) return { ...left, arrow, right: right ?? EMPTY_STRING, after: optional() ?? EMPTY_STRING };
    if (right === undefined && !scanner.sees(CONTEXT_OPERATOR)) throw scanner.expected("an expression");
    return { ...left, arrow, right, after: undefined };
  };
  const separated = <V>(first: V, read: () => V): V[] => {
    const items = [first];
    while (scanner.take(/,(?!,)/y)) items.push(read());
    return items;
  };
  const readContext = (isAfterComma: boolean): RuleContext => {
    const at = scanner.position;
    const left = optional() ?? EMPTY_STRING;
    if ((scanner.sees(ARROW) || scanner.sees(DOTTED)) && isAfterComma)
      throw errorAt(at, RULE_AFTER_COMMA, "unsupported");
    scanner.expect(/_+/y, 'an operator or "_"');
    return { left, right: optional() ?? EMPTY_STRING };
  };
  const readContexts = (): RuleContext[] => separated(readContext(false), () => readContext(true));
  const readGroup = (left: Left): RuleGroup => {
    const mappings = separated(readMapping(left), () => readMapping(readLeft()));
    const operator = scanner.take(CONTEXT_OPERATOR) as ContextOperator | undefined;
    return { mappings, operator: operator ?? "||", contexts: operator ? readContexts() : [] };
  };

  const first = known ?? readLeft();
  if (!first.isDotted && scanner.take("=>"))
    return { kind: "restrict", centre: first.left, contexts: readContexts(), at: first.at };
  if (!first.isDotted && !scanner.sees(ARROW)) return first.left;
  const groups = [readGroup(first)];
  while (scanner.take(",,")) groups.push(readGroup(readLeft()));
  return { kind: "replace", groups };
}
