import type { Fst, Side } from "../core/pairs";
import { CharacterAutomaton, MOST_WORK } from "./character-automaton";
import { Characters } from "./characters";
import { accentedLetters, isInCapitals, letterOf, SLIP } from "./letters";
import { type NearQuery, NearStrings, type StringsAtCost } from "./near-strings";

/** The search with no error model but the costs of edits, which rows of edit distances hold more compactly than a transducer. */
export class EditSearch {
  private readonly characters: Characters;
  private readonly alphabet: NearQuery["alphabet"];
  private automaton: CharacterAutomaton;

  constructor(
    private readonly fst: Fst,
    private readonly side: Side,
    private readonly maxSteps: number,
  ) {
    this.characters = new Characters(fst, side);
    this.alphabet = this.characters.texts.map((text) => [text, letterOf(text)]);
    this.automaton = new CharacterAutomaton(fst, side, this.characters);
  }

  /** The strings at each cost up to `reach`. A word that is all in capitals is one slip from the same in small letters. */
  *levels(text: string, reach: number): Generator<StringsAtCost> {
    if (this.automaton.work > MOST_WORK) this.automaton = new CharacterAutomaton(this.fst, this.side, this.characters);
    const asTyped = this.search(text, reach);
    if (!isInCapitals(text) || reach < SLIP) return yield* asTyped;
    const searches = [asTyped];
    for (let cost = 0; ; cost++) {
      if (cost === SLIP) searches.push(this.search(text.toLowerCase(), reach - SLIP));
      const levels: StringsAtCost[] = searches.flatMap((search) => search.next().value ?? []);
      if (levels.length === 0) return;
      yield { strings: levels.flatMap(({ strings }) => strings), isCutOff: levels.some(({ isCutOff }) => isCutOff) };
    }
  }

  private *search(text: string, reach: number): Generator<StringsAtCost> {
    const { automaton, characters, alphabet, maxSteps } = this;
    const isKnown = (part: string): boolean => [...part].every((one) => characters.has(one));
    // Some syllables decompose into several letters, which may be all that the machine has.
    const letters = accentedLetters(text.normalize("NFC")).flatMap((letter) =>
      !isKnown(letter) && isKnown(letter.normalize("NFD")) ? accentedLetters(letter.normalize("NFD")) : [letter],
    );
    // Comparing each typed letter with each of the machine's is work too.
    if (letters.length * alphabet.length > maxSteps) return yield { strings: [], isCutOff: true };
    const others = [...new Set(letters.join(""))].filter((character) => characters.isStrange(character));
    yield* new NearStrings(automaton, { letters, alphabet, others, reach, maxSteps }).levels();
  }
}
