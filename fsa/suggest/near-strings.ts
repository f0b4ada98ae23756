import { DEAD } from "../core/automaton";
import { ARCS_END, CHARACTER, type CharacterAutomaton, NEXT, RECORD } from "./character-automaton";
import { END_BIT, OTHER } from "./characters";
import { type Costs, type EditRow, EditRows, openPlaces, placesOf } from "./edit-rows";
import { EDIT, type Letter, letterOf, MOST_ACCENTS, SLIP } from "./letters";

export interface NearQuery {
  readonly letters: readonly string[];
  /** The automaton's characters by their numbers, each with the forms that it is compared by. */
  readonly alphabet: readonly (readonly [text: string, letter: Letter])[];
  /** The typed characters that the machine does not know. They alone can be spelled for "any other symbol". */
  readonly others: readonly string[];
  /** The greatest cost. */
  readonly reach: number;
  readonly maxSteps: number;
}

export interface StringsAtCost {
  /** All the strings at one cost, unless the search was cut off there. */
  readonly strings: readonly string[];
  readonly isCutOff: boolean;
}

const EVERYWHERE = -1;
/** The share of `maxSteps` that may be spent on spelling words after the search has been cut off. */
const SPELLING_SHARE = 0.05;

interface Character {
  readonly text: string;
  readonly costs: Costs;
  readonly isAccent: boolean;
}

/**
 * A prefix of a word that waits to be extended. Each waits twice: first for the letters that fit the typed word at that
 * place, and then, one edit dearer and with `takesFar` set, for all other letters. Most searches end before the second.
 */
interface Lead {
  readonly row: EditRow;
  /** The automaton's arc for the last letter, or `DEAD` at the start. Its target is worked out only if the lead's turn comes. */
  readonly arc: number;
  readonly takesFar: boolean;
}

/** A best-first search of the tree of an automaton's strings. Each start waits under the least cost that it can lead to. */
export class NearStrings {
  private readonly rows: EditRows;
  /** By the automaton's number. */
  private readonly characters: readonly Character[][];
  private readonly places: Int32Array;
  /** An accent that is still to come may bring the last letter this much nearer. */
  private readonly slack: number;
  private readonly waiting: Lead[][] = [];
  private readonly mostWork: number;
  private cost = 0;

  constructor(
    private readonly automaton: CharacterAutomaton,
    private readonly query: NearQuery,
  ) {
    this.rows = new EditRows(query.letters, query.reach);
    const describe = (text: string, letter: Letter = letterOf(text)): Character => {
      const [costs, isAccent] = [this.rows.costsOf(letter), letter.plain === ""];
      return { text, costs, isAccent };
    };
    this.characters = query.alphabet.map(([text, letter]) =>
      text === OTHER ? query.others.map((other) => describe(other)) : [describe(text, letter)],
    );
    this.places = Int32Array.from(this.characters, (choices) =>
      choices.reduce((all, { costs, isAccent }) => all | (isAccent ? EVERYWHERE : placesOf(costs)), 0),
    );
    this.slack = this.characters.some((choices) => choices.some(({ isAccent }) => isAccent)) ? SLIP : 0;
    this.mostWork = automaton.work + query.maxSteps;
  }

  /** The strings at cost 0 from the typed letters, then at cost 1, and so on. */
  *levels(): Generator<StringsAtCost> {
    const { automaton, rows, waiting } = this;
    const { reach, letters } = this.query;
    const longest = letters.length + reach;
    const found: EditRow[][] = [];
    this.wait(0, { row: rows.start, arc: DEAD, takesFar: false });
    for (; this.cost <= reach && this.cost < Math.max(waiting.length, found.length); this.cost++) {
      const leads = waiting[this.cost] ?? [];
      while (leads.length > 0 && this.stepsLeft >= 0) {
        const lead = leads.pop() as Lead;
        const state = lead.arc === DEAD ? automaton.start(this.stepsLeft) : automaton.target(lead.arc, this.stepsLeft);
        if (state === DEAD) break;
        this.follow(lead, state);
        if (lead.takesFar) continue;
        this.wait(lead.row.least + EDIT, { row: lead.row, arc: lead.arc, takesFar: true });
        const distance = rows.distanceOf(lead.row);
        if ((automaton.pool.items[state + NEXT] & END_BIT) === 0 || distance > reach) continue;
        found[distance] ??= [];
        found[distance].push(lead.row);
      }
      // A search that has run out of steps still spells some of what it found.
      const mostWork = rows.work + Math.max(this.stepsLeft, this.query.maxSteps * SPELLING_SHARE, longest);
      const words = (found[this.cost] ?? []).map((row) => rows.wordsOf(row, mostWork - rows.work));
      const isCutOff = this.stepsLeft < 0 || words.includes(undefined);
      yield { strings: words.flatMap((some) => some ?? []), isCutOff };
      if (isCutOff) return;
    }
  }

  private get stepsLeft(): number {
    return this.mostWork - this.automaton.work - this.rows.work;
  }

  /** Letters with one target and the same costs share a row, or a guesser's every accented letter would be a branch. */
  private follow({ row, takesFar }: Lead, state: number): void {
    const { automaton } = this;
    const pool = automaton.pool.items;
    const open = openPlaces(row);
    const made: EditRow[] = [];
    const madeBy: number[] = [];
    for (let arc = state + RECORD, end = pool[state + ARCS_END]; arc < end; arc += RECORD) {
      if (((this.places[pool[arc + CHARACTER]] & open) === 0) !== takesFar) continue;
      // Far letters are many, and a word has few of them, so there it is enough to find the twins that stand together.
      if (takesFar && made.length > 0 && !automaton.leadAlike(madeBy[0], arc)) while (made.length > 0) made.pop();
      for (const { text, costs, isAccent } of this.characters[pool[arc + CHARACTER]]) {
        const twin = made.find((other, at) => other.costs === costs && automaton.leadAlike(madeBy[at], arc));
        if (isAccent) this.addAccent(row, text, arc);
        else if (twin !== undefined) twin.letters.push(text);
        else {
          const next = this.add(row, text, costs, arc);
          if (next !== undefined) madeBy[made.push(next) - 1] = arc;
        }
      }
    }
  }

  /** An accent changes the last letter, if there is one with room for it. */
  private addAccent(row: EditRow, accent: string, arc: number): void {
    const { rows } = this;
    if (row.before === undefined || [...row.letters[0]].length > MOST_ACCENTS)
      this.add(row, accent, rows.costsOf(letterOf(accent)), arc);
    else
      for (const letter of row.letters)
        this.add(row.before, letter + accent, rows.costsOf(letterOf(letter + accent)), arc);
  }

  private add(before: EditRow, letter: string, costs: Costs, arc: number): EditRow | undefined {
    const row = this.rows.after(before, letter, costs, this.query.reach + this.slack);
    if (row !== undefined) this.wait(row.least - this.slack, { row, arc, takesFar: false });
    return row;
  }

  private wait(bound: number, lead: Lead): void {
    if (bound > this.query.reach) return;
    const cost = Math.max(bound, this.cost);
    this.waiting[cost] ??= [];
    this.waiting[cost].push(lead);
  }
}
