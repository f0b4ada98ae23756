import { Alphabet, EPSILON } from "../core/alphabet";
import { groupBy } from "../core/builder";
import { FlagTable } from "../core/flag-state";
import type { InputIndex } from "../core/input-order";
import { IDENTITY, isOther, pairsOf, UNKNOWN } from "../core/pairs";
import { Tokenizer } from "../core/tokenizer";
import { remembered } from "../tables/collections";
import { IntList } from "../tables/int-list";
import { ABSENT, PairMap } from "../tables/pair-map";
import { bitOfCharacter, type Characters } from "./characters";

/** The arcs that an error model has in one state for one typed symbol, or for none. */
export interface ModelRow {
  /** The arcs that write the lexicon's character `c` are those from `starts[c + 1]` to `starts[c + 2]`. Those before write nothing. */
  readonly starts: Int32Array;
  /** For each arc: the character and the text that it writes, by their numbers, its weight, and the place of its exit. */
  readonly characters: number[];
  readonly texts: number[];
  readonly weights: number[];
  readonly exitPlaces: number[];
  /** Where the arcs lead. Most have the same target, so there are few. */
  readonly exits: Exit[];
  /** The characters that it writes, as bits. All are set if it may write nothing. */
  next: number;
  /** Whether the state is final. */
  readonly isFinal: boolean;
}

export interface Exit {
  readonly target: number;
  /** The symbol that its arcs read, which matters if it is a flag. */
  readonly input: number;
  /** The least weight of its arcs. */
  lightest: number;
}

/** The character of an arc that writes nothing, and of one that writes what the lexicon cannot have. */
export const SILENT = -1;
const FOREIGN = -2;
const NO_ARCS = { offsets: new Int32Array(), order: new Int32Array() };

/**
 * An error model, indexed by what it reads and then by what it writes. A model of edits has thousands of arcs in a state,
 * of which a search wants one or two, so each row is put in order once, when it is first asked for.
 */
export class ModelRows {
  /** Numbers what is typed and what is written. */
  readonly texts = new Alphabet<string>();
  readonly flags: FlagTable;
  /** The arcs that have been put into rows, with which memory grows. */
  work = 0;
  private readonly tokenizer: Tokenizer;
  private readonly rows: ModelRow[] = [];
  private readonly rowNumbers = new PairMap();
  /** By symbol of the model, the number of its text. */
  private readonly symbolTexts: readonly number[];
  /** By text, the lexicon's character for it. */
  private readonly characters: number[] = [SILENT];
  /** The texts that "any other symbol" stands for in the model's output. */
  private readonly strangers: readonly number[];
  /** For each arc of the row in hand: the key that it is sorted by, and its label, target and text. */
  private readonly keys = new IntList();
  private readonly arcs = new IntList();

  constructor(
    private readonly model: InputIndex,
    private readonly lexicon: Characters,
  ) {
    const pairs = pairsOf(model);
    this.flags = new FlagTable(pairs.symbols);
    this.tokenizer = Tokenizer.of(model.readable);
    this.symbolTexts = pairs.symbols.map((name, symbol) =>
      isOther(symbol) || this.flags.operations[symbol] !== undefined ? EPSILON : this.numberOf(name),
    );
    this.strangers = lexicon.listed
      .filter((character) => pairs.findSymbol(character) === undefined)
      .map((character) => this.numberOf(character));
  }

  /** A typed word as the numbers of its symbols. */
  split(word: string): number[] {
    return this.tokenizer.split(word).map((symbol) => this.numberOf(symbol));
  }

  row(state: number, typed: number): ModelRow {
    const known = this.rowNumbers.get(state, typed);
    if (known !== ABSENT) return this.rows[known - 1];
    const row = this.build(state, typed);
    this.rowNumbers.add(state, typed, this.rows.push(row));
    return row;
  }

  private numberOf(text: string): number {
    if (text === "") return EPSILON;
    const number = this.texts.intern(text);
    this.characters[number] ??= this.lexicon.reading(text) ?? FOREIGN;
    return number;
  }

  /** Lists the arcs in `keys` and `arcs`, and tells whether the state is final. */
  private gather(state: number, typed: number): boolean {
    const { model, keys, arcs } = this;
    const pairs = pairsOf(model);
    const add = (label: number, target: number, text: number): void => {
      this.work++;
      if (this.characters[text] === FOREIGN) return;
      keys.push(this.characters[text] - SILENT);
      arcs.push(label);
      arcs.push(target);
      arcs.push(text);
    };
    keys.length = arcs.length = 0;
    return model.expandOn(state, typed === EPSILON ? EPSILON : (pairs.findSymbol(this.texts.label(typed)) ?? UNKNOWN), {
      arc: (label, target) => {
        const output = pairs.lower(label);
        if (output !== UNKNOWN) add(label, target, output === IDENTITY ? typed : this.symbolTexts[output]);
        else for (const text of this.strangers) if (text !== typed) add(label, target, text);
      },
    });
  }

  private build(state: number, typed: number): ModelRow {
    const isFinal = this.gather(state, typed);
    const pairs = pairsOf(this.model);
    const arcs = this.arcs.items;
    const { offsets: starts, order } =
      this.keys.length === 0 ? NO_ARCS : groupBy(this.keys.view(), this.lexicon.texts.length + 1);
    const row: ModelRow = {
      starts,
      characters: [],
      texts: [],
      weights: [],
      exitPlaces: [],
      exits: [],
      next: 0,
      isFinal,
    };
    const places = new Map<number, number>();
    for (let at = 0; at < order.length; at++) {
      const label = arcs[order[at] * 3];
      const target = arcs[order[at] * 3 + 1];
      const text = arcs[order[at] * 3 + 2];
      const [input, weight, character] = [pairs.upper(label), pairs.weight(label), this.characters[text]];
      const place = remembered(
        places,
        target * this.symbolTexts.length + input,
        () => row.exits.push({ target, input, lightest: weight }) - 1,
      );
      row.exits[place].lightest = Math.min(row.exits[place].lightest, weight);
      row.characters.push(character);
      row.texts.push(text);
      row.weights.push(weight);
      row.exitPlaces.push(place);
      row.next |= character === SILENT ? -1 : bitOfCharacter(character);
    }
    this.work += starts.length >> 3;
    return row;
  }
}
