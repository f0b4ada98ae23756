import type { Fst, Pair, PairAlphabet } from "../../fsa/core/pairs";
import type { EditableLexicon } from "./editable-lexicon";
import type { Position } from "./source";

export interface EntrySite {
  readonly lexicon: string;
  /** The entry as `upper:lower`. */
  readonly text: string;
  /** The lexicon that it leads to, in a notation whose entries name one. */
  readonly continuation?: string;
  readonly at: Position;
  /** Whether it is a line of the pattern `lexicon`, and no entry. Its mark then stands before what it spells. */
  readonly isPattern?: boolean;
}

/** No grammar can spell this symbol, since no reader lets one hold a line break. */
const MARK = "\n";

/** A mark that tells only that an entry ends, and not which. */
export const ENTRY_END = `${MARK}end`;

/** Makes a lexicon that shows its entries: each ends in a mark, on the upper side. */
export interface Marker {
  /** Epsilon leaves the entry without a mark. */
  label(pairs: PairAlphabet, site: EntrySite): number;
  /** One mark for several entries, which are then told apart by their `spelledKey`. The map is filled afterwards. */
  sharedLabel?(pairs: PairAlphabet, sites: ReadonlyMap<string, EntrySite>): number;
}

export const spelledKey = (pairs: readonly Pair[]): string =>
  JSON.stringify(pairs.map(({ upper, lower }) => [upper, lower]));

/** Marks from which the entries can be found again. */
export class EntryMarks implements Marker {
  private readonly sites: (EntrySite | ReadonlyMap<string, EntrySite>)[] = [];

  label(pairs: PairAlphabet, site: EntrySite | ReadonlyMap<string, EntrySite>): number {
    return pairs.pair(pairs.symbol(`${MARK}${this.sites.push(site) - 1}`), 0);
  }

  sharedLabel(pairs: PairAlphabet, sites: ReadonlyMap<string, EntrySite>): number {
    return this.label(pairs, sites);
  }

  /** The entry whose mark is the pair at `index` of a path, if that is a mark. */
  siteAt(path: readonly Pair[], index: number): EntrySite | undefined {
    const site = isEntryMark(path[index].upper) ? this.sites[Number(path[index].upper)] : undefined;
    return site === undefined || "at" in site ? site : site.get(spelledKey(spelledBefore(path, index)));
  }
}

/** The pairs of a path between the one at `index` and the mark before it. */
export function spelledBefore(path: readonly Pair[], index: number): Pair[] {
  const start = path.slice(0, index).findLastIndex(({ upper }) => isEntryMark(upper)) + 1;
  return path.slice(start, index).filter(({ upper, lower }) => upper + lower !== "");
}

export const isEntryMark = (symbol: string): boolean => symbol.length > MARK.length && symbol.startsWith(MARK);

/** What a lexicon offers beyond its minimal transducer. */
export interface LexiconSource {
  /** The name of the lexicon in which words start, if there is one. */
  readonly root?: string;
  /** The same relation with each lexicon apart, as a backtracking recognizer walks it. */
  letterTrees?(): Fst;
  marked(marks: Marker): Fst;
  editable?(): EditableLexicon;
  /** An entry with this symbol on its lexical side. */
  whereWritten(symbol: string): Position | undefined;
}

/** A transducer from a source, with what explaining it needs. */
export interface MachineStage {
  readonly name: string;
  readonly fst: Fst;
  /** The same paths, where `fst` is their minimal form and is made only if it is asked for. */
  readonly unminimized?: Fst;
  readonly lexicon?: LexiconSource;
  /** Where its rule is written, if it is one. */
  readonly at?: Position;
  /** The transducers that it was composed of, in order. */
  readonly parts?: readonly MachineStage[];
}

/** A stage's transducer in the form that costs least, for work whose result is minimized anyway. */
export const roughMachine = (stage: MachineStage): Fst => stage.unminimized ?? stage.fst;
