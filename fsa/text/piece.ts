import type { Answer } from "../lookup/answer";

/** A stretch of running text. The pieces of a text, joined, are that text. */
export interface Piece {
  readonly text: string;
  /** Empty for an unknown word, and absent for what lies between tokens. Equal tokens may share it. */
  readonly readings?: Readonly<Answer>;
}
