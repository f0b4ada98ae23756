import type { Context } from "./context";
import type { Dialect } from "./dialects";
import type { Position } from "./source";

/** Where a dialect departs from the reading with no dialect: who does, and how a warning tells it. */
const DIFFERENCES = {
  unicodeSigns: [["foma"], "is an operator or a special symbol"],
} as const satisfies Record<string, readonly [readonly Dialect[], string]>;

export type Difference = keyof typeof DIFFERENCES;

/** Whether the chosen dialect departs in this way. */
export function dialectHas({ dialect }: Context, difference: Difference): boolean {
  return DIFFERENCES[difference][0].some((name) => name === dialect);
}

/** `dialectHas`, asked where the meaning of `subject` depends on it. If no dialect was chosen, that is warned of. */
export function departs(context: Context, difference: Difference, subject: string, at: Position): boolean {
  if (context.dialect !== undefined) return dialectHas(context, difference);
  const [dialects, how] = DIFFERENCES[difference];
  const tools = dialects.map((name) => (name === "hfst" ? "HFST" : name)).join(" and ");
  const message = `in ${tools}, ${subject} ${how}: to read it so, use --dialect ${dialects.join(" or ")}`;
  context.diagnostics.warn(`dialect ${difference}`, subject, at, message);
  return false;
}
