import { isMarkAt } from "../../fsa/core/combining";
import { LimitError } from "../../fsa/core/limits";
import type { Letters } from "./letters";
import type { Element } from "./syntax";

/** Counts the work on one input. Matching and writing are paid for by the character, so no pattern can hang. */
export class Meter {
  steps = 0;
  private allowed = 0;

  constructor(private readonly maxSteps: number) {}

  refill(): void {
    this.allowed = this.steps + this.maxSteps;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.allowed) throw new LimitError("deriving forms", "maxSteps", this.maxSteps);
  }
}

/** What all rewriting in one grammar shares. */
export interface Rewriting {
  readonly letters: Letters;
  readonly characters: readonly string[];
  readonly meter: Meter;
}

/** Storing a form costs about as much as this many steps of matching. */
const STEPS_PER_FORM = 100;

const splitsCharacter = (text: string, at: number): boolean =>
  at < text.length && (text.charCodeAt(at) & 0xfc00) === 0xdc00;

/** A variable may part a combining mark from its letter only if the grammar lists that mark as a value for it. */
const mayStartWithMark = (variable: string, elements: readonly Element[]): boolean =>
  elements.some((element) => element.kind === "character" && element.variable === variable && element.among);

/**
 * The strings that `to` spells for each way in which `from` matches `text`. A don't-care of `to` that `from` lacks takes
 * each of its values, with `characters` for one that lists none. No element starts at one of the places `inside` a letter.
 */
export function rewritings(
  from: readonly Element[],
  to: readonly Element[],
  text: string,
  { letters, characters, meter }: Rewriting,
  inside?: ReadonlySet<number>,
): string[] {
  const accepts = (element: Element, value: string): boolean =>
    element.kind !== "character" || (element.among?.includes(value) ?? letters.split(value).length === 1);
  const bindings = new Map<string, string>();
  const results: string[] = [];
  const binding = (variable: string, value: string, then: () => void): void => {
    bindings.set(variable, value);
    then();
    bindings.delete(variable);
  };
  const known = (element: Element): string | undefined =>
    element.kind === "text" ? element.text : bindings.get(element.variable);

  const spell = (index: number, written: string): void => {
    const element = to[index];
    const value = element && known(element);
    if (element === undefined) {
      meter.spend(STEPS_PER_FORM + written.length);
      results.push(written);
    } else if (value !== undefined) {
      if (accepts(element, value)) spell(index + 1, written + value);
    } else if (element.kind !== "text") {
      const choices = (element.kind === "character" && element.among) || characters;
      for (const choice of choices) binding(element.variable, choice, () => spell(index + 1, written + choice));
    }
  };

  const match = (index: number, at: number): void => {
    meter.spend(1);
    if (inside?.has(at)) return;
    const element = from[index];
    const value = element && known(element);
    if (element === undefined) {
      if (at === text.length) spell(0, "");
    } else if (value !== undefined) {
      if (text.startsWith(value, at) && accepts(element, value)) match(index + 1, at + value.length);
    } else if (element.kind !== "text") {
      const letterEnd = letters.furthestEnd(text, at);
      const isAtMark = isMarkAt(text, at) && !mayStartWithMark(element.variable, [...from, ...to]);
      const last = isAtMark ? at : Math.min(element.kind === "string" ? Infinity : letterEnd, text.length);
      for (let end = index === from.length - 1 ? text.length : at; end <= last; end++) {
        const piece = text.slice(at, end);
        if (!splitsCharacter(text, end) && accepts(element, piece))
          binding(element.variable, piece, () => match(index + 1, end));
      }
    }
  };

  // Most analogies fail on a text that is simply not there, and this spares them the search.
  meter.spend(1);
  if (from.every((element) => element.kind !== "text" || text.includes(element.text))) match(0, 0);
  return results;
}
