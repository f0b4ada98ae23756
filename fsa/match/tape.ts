import { IntList } from "../tables/int-list";
import { EDGE_LETTER, NO_LETTER, type TextLetters } from "./letters";

/** The part of a text that a search may still look at. Positions count from the `origin`, where the match in hand starts. */
export class Tape {
  /** The positions that have been read since `rewind`, in the order in which each was first read. */
  readonly looks = new IntList();
  private readonly letters = new IntList();
  private origin = 0;
  /** The end of the text so far, which may be the start of a longer letter. */
  private held = "";
  private isEnded = false;
  private lowest = 0;
  private highest = -1;

  /** `memory` is how many letters are kept before the origin. */
  constructor(
    private readonly alphabet: TextLetters,
    private readonly memory: number,
  ) {
    this.reset();
  }

  /** Whether there is no letter at the origin, for now. */
  get isSpent(): boolean {
    return this.origin >= this.letters.length;
  }

  /** Whether a letter was read that has not come yet. */
  get wasTooShort(): boolean {
    return !this.isEnded && this.origin + this.highest >= this.letters.length;
  }

  /** Starts a new text. */
  reset(): void {
    this.letters.length = this.origin = 0;
    this.letters.push(EDGE_LETTER);
    this.held = "";
    this.isEnded = false;
  }

  append(chunk: string, isLast: boolean): void {
    const { letters, alphabet } = this;
    const forgotten = Math.max(0, this.origin - this.memory);
    letters.items.copyWithin(0, forgotten, letters.length);
    letters.length -= forgotten;
    this.origin -= forgotten;
    const text = this.held + chunk;
    this.held = text.slice(alphabet.split(text, isLast ? text.length : text.length - alphabet.longest + 1, letters));
    this.isEnded = isLast;
    if (isLast) letters.push(EDGE_LETTER);
  }

  advance(count: number): void {
    this.origin += count;
  }

  rewind(): void {
    this.looks.length = this.lowest = 0;
    this.highest = -1;
  }

  /** A search moves a letter at a time, so a position is new just if it lies outside those that were read. */
  read(position: number): number {
    if (position > this.highest || position < this.lowest) {
      this.looks.push(position);
      if (position < this.lowest) this.lowest = position;
      else this.highest = position;
    }
    return this.letterAt(position);
  }

  letterAt(position: number): number {
    const index = this.origin + position;
    return index >= 0 && index < this.letters.length ? this.letters.items[index] : NO_LETTER;
  }

  textAt(position: number): string {
    return this.alphabet.texts[this.letterAt(position)];
  }

  /** The text from the origin up to a position. */
  textTo(end: number): string {
    let text = "";
    for (let position = 0; position < end; position++) text += this.textAt(position);
    return text;
  }
}
