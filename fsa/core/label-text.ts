const MOST_DEPTH = 4;
/** Stands for what lies too deep, as a cycle always does. */
export const OMITTED = "…";

/** A function of a label. It is typed as a method, so that a machine over some labels also passes for one over more. */
export type Reader<T, V> = { read(label: T): V }["read"];

export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** What a value holds, on one line. Objects with equal fields give the same text. */
export function contentText(value: unknown, depth = 0): string {
  if (!isObject(value)) return typeof value === "string" ? JSON.stringify(value) : String(value);
  if (depth === MOST_DEPTH) return OMITTED;
  const inner = (part: unknown): string => contentText(part, depth + 1);
  if (Array.isArray(value) || value instanceof Set || value instanceof Map)
    return `[${[...value].map(inner).join(", ")}]`;
  const fields = Object.entries(value).map(([name, field]) => `${name}: ${inner(field)}`);
  return `{${fields.sort().join(", ")}}`;
}

/** Whether `String` says something of the value, and not "[object Object]". */
export function hasOwnText(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(hasOwnText);
  return !isObject(value) || (typeof value.toString === "function" && !String(value).startsWith("[object "));
}
