import { Evaluator } from "../compile/regex/evaluate";
import { readWholeExpression } from "../compile/regex/parse-expression";
import type { Expression } from "../compile/regex/syntax";
import { UsageError } from "../compile/source/diagnostics";
import { isObject } from "../fsa/core/label-text";
import type { AnyFst } from "../fsa/core/lazy";
import type { Fst } from "../fsa/core/pairs";
import { overPairs } from "../fsa/core/relabel";
import { fromStrings } from "../fsa/make/from-strings";
import { type CompileOptions, contextFor } from "./options";

export interface RegexOptions extends CompileOptions {
  /** Machines that the expression may name. */
  readonly definitions?: Readonly<Record<string, AnyFst<unknown, unknown>>>;
}

/** What may stand in `${...}`: a machine, a text that matches itself whatever its signs, or a list of such texts as a choice. */
export type RegexPart = AnyFst<unknown, unknown> | string | readonly string[];

/** The minimal transducer for an expression of the Xerox calculus, such as `a -> b || c _`. */
export function regex(expression: string, options?: RegexOptions): Fst;
/** The same as a tagged template, in which a backslash stands for itself. */
export function regex(template: TemplateStringsArray, ...insertions: RegexPart[]): Fst;
export function regex(given: string | TemplateStringsArray, ...rest: unknown[]): Fst {
  if (typeof given !== "string" && Array.isArray(given?.raw)) return fromTemplate(given.raw, rest as RegexPart[]);
  const [options = {}] = rest as [RegexOptions?];
  return evaluated(given as string, options);
}

function evaluated(text: string, options: RegexOptions, check?: (expression: Expression) => void): Fst {
  const context = contextFor([], options);
  const evaluator = new Evaluator(context);
  for (const [name, fst] of Object.entries(options.definitions ?? {})) evaluator.definitions.set(name, overPairs(fst));
  const expression = readWholeExpression(context.files.toSource("expression", text), context);
  check?.(expression);
  return evaluator.evaluate(expression);
}

/** Each insertion is defined under a name that the template does not have, such as `⟨1⟩`. Messages show it so. */
function fromTemplate(raw: readonly string[], insertions: readonly RegexPart[]): Fst {
  const parts = raw.map((part) => part.replace(/\\(`|\$\{)/g, "$1"));
  let opener = "⟨";
  while (parts.some((part) => part.includes(opener))) opener += "⟨";
  const names = insertions.map((_insertion, index) => `${opener}${index + 1}⟩`);
  const definitions = Object.fromEntries(insertions.map((insertion, index) => [names[index], machineFor(insertion)]));
  const text = parts.reduce((before, part, index) => `${before} ${names[index - 1]} ${part}`);
  return evaluated(text, { definitions }, (expression) => {
    const used = new Set(namesIn(expression));
    const lost = names.findIndex((name) => !used.has(name));
    if (lost >= 0)
      throw new UsageError(
        `insertion ${lost + 1} stands where no expression can: in quotes, braces or a comment, or for a symbol`,
      );
  });
}

function machineFor(insertion: RegexPart): AnyFst<unknown, unknown> {
  const isText = typeof insertion === "string" || Array.isArray(insertion);
  if (Array.isArray(insertion) && insertion.some((text) => typeof text !== "string"))
    throw new TypeError("an array in a template must hold texts: join machines with union");
  return isText ? fromStrings(insertion as string | string[]) : (insertion as AnyFst<unknown, unknown>);
}

/** The names in any part of a syntax tree. */
function namesIn(node: unknown): string[] {
  if (!isObject(node)) return [];
  const { kind, name } = node as { kind?: string; name: string };
  return kind === "name" ? [name] : Object.entries(node).flatMap(([key, part]) => (key === "at" ? [] : namesIn(part)));
}
