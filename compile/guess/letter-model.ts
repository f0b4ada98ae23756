import { Alphabet } from "../../fsa/core/alphabet";
import { remembered } from "../../fsa/tables/collections";
import { Backoff } from "./backoff";

/** How many letters tell what the one before them is. */
const CONTEXT = 3;
/** The letters of this many words tell as much as those of all. */
const SAMPLE = 20_000;
/** The probability of a letter for which there is no example. */
const UNSEEN = 0.01;

/** Stands for what lies beyond each end of a word. */
export const WORD_EDGE = 0;

/** The model after some letters. Each step is worked out when it is first taken. */
export interface LetterState {
  readonly context: readonly number[];
  readonly steps: { readonly cost: number; readonly next: LetterState }[];
}

/** A spread of some values, of at most that many. */
export function sampleOf<V>(values: readonly V[], most: number = SAMPLE): V[] {
  const stride = Math.ceil(values.length / most);
  return values.filter((_value, index) => index % stride === 0);
}

const contextAfter = (context: readonly number[], letter: number): number[] => [letter, ...context.slice(0, -1)];

/** An n-gram model of words, read from their ends. Costs are negative logarithms of probabilities. */
export class LetterModel {
  readonly letters = new Alphabet<string>();
  readonly start: LetterState = { context: new Array<number>(CONTEXT).fill(WORD_EDGE), steps: [] };
  private readonly states = new Map<string, LetterState>();
  private readonly grams = new Backoff();

  /** A word as the model takes it: the numbers of its letters, the last one first. */
  numbered(word: Iterable<string>): number[] {
    const numbers: number[] = [];
    for (const letter of word) numbers.push(this.letters.intern(letter));
    return numbers.reverse();
  }

  add(word: readonly number[]): void {
    let { context } = this.start;
    for (const letter of [...word, WORD_EDGE]) {
      this.grams.add(context, letter);
      context = contextAfter(context, letter);
    }
  }

  /** Ask only when all has been added. */
  step({ context, steps }: LetterState, letter: number): LetterState["steps"][number] {
    if (steps[letter] === undefined) {
      const later = contextAfter(context, letter);
      const next = remembered(this.states, later.join(), () => ({ context: later, steps: [] }));
      steps[letter] = { cost: this.grams.costsIn(context)(letter, UNSEEN), next };
    }
    return steps[letter];
  }

  cost(word: readonly number[]): number {
    let [state, total] = [this.start, 0];
    for (const letter of word) {
      const { cost, next } = this.step(state, letter);
      state = next;
      total += cost;
    }
    return total + this.step(state, WORD_EDGE).cost;
  }
}
