import { contentText } from "./label-text";

/** For an argument that is one of a few words, from a caller whom no type checker stops. */
export function checkChoice(what: string, value: unknown, choices: readonly string[]): void {
  if (choices.includes(value as string)) return;
  const listed = choices.map((choice) => `"${choice}"`);
  throw new TypeError(
    `${what} must be ${listed.slice(0, -1).join(", ")} or ${listed.at(-1)}, not ${contentText(value)}`,
  );
}

export function checkCount(count: number): void {
  if (!Number.isInteger(count) || count < 0) throw new RangeError("the count must be a whole number of at least 0");
}
