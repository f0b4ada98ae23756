/**
 * Finds the stems that a word may have, from its end. Most rules wait for what follows, so from the left each letter would start
 * guesses that only the ending can settle. From the right the ending comes first.
 *
 * Even so, the rules could have made a word of thousands of stems, by deleting and changing letters. So this is a beam search: at each
 * letter, only the stems that are most like the known ones go on.
 */

import { EPSILON } from "../../fsa/core/alphabet";
import { pairsOf } from "../../fsa/core/pairs";
import type { GuardedMachine } from "../../fsa/lookup/guarded-machine";
import { SplitInput } from "../../fsa/lookup/label-table";
import { END_OF_INPUT } from "../../fsa/lookup/lookahead";
import { remembered } from "../../fsa/tables/collections";
import type { Limits } from "../source/context";
import { BackwardMachine, type GuardedState, guardedKey } from "./backward-machine";
import { type ClassEnding, Endings, type StemEnd } from "./endings";
import { LetterModel, type LetterState, sampleOf } from "./letter-model";
import { CHANGE_END, changeMark, isChangeMark, STEM_END, STEM_START } from "./marks";
import type { OpenClasses } from "./open-classes";

/** Of the stems that have come equally far, so many go on, and only those within this cost of the best. */
const BEAM = { stems: 12, width: 9 };
/** What it costs that the rules spell a letter otherwise than the stem has it. */
const DEPARTURE_COST = 1.5;
/** A longer row of letters is no word. */
const LONGEST_WORD = 100;
/** A row of ambiguous prefixes is read in at most this many ways. */
const MOST_PREFIXES = 200;

/** A stem in a class. */
export interface ClassedStem {
  /** With the marks of its changes. */
  readonly stem: string;
  readonly openClass: number;
}

export interface Cut {
  /** What the analysis has before the stem, with the marks of its flags. */
  readonly before: string;
  readonly stem: string;
  readonly endings: readonly ClassEnding[];
}

/** The end of a stem, as a node in a tree of those. */
interface Tail {
  readonly text: string;
  /** Where the search is. It starts `after` the mark of the stem's end. */
  readonly region: "after" | "stem" | "change";
  readonly letters: LetterState;
  readonly cost: number;
  readonly longer: Map<string, Tail>;
  readonly paths: Path[];
}

const tailOf = (text: string, region: Tail["region"], letters: LetterState, cost: number): Tail => ({
  text,
  region,
  letters,
  cost,
  longer: new Map(),
  paths: [],
});

interface Path extends GuardedState {
  readonly tail: Tail;
  cost: number;
  /** The paths that have read equally far, from the same end of a stem. */
  readonly layer: readonly Path[] | undefined;
  /** The paths that lead here. One that has none starts at an `end`. */
  readonly earlier: Path[];
  readonly end: StemEnd | undefined;
}

/** The ends from which a path can be reached. */
function endsOf(last: Path): StemEnd[] {
  const seen = new Set([last]);
  for (const { earlier } of seen) for (const path of earlier) seen.add(path);
  return [...seen].flatMap(({ end }) => end ?? []);
}

export class StemSearch {
  private readonly machine: BackwardMachine;
  private readonly endings: Endings;
  private readonly model = new LetterModel();
  /** By label: what it costs in a stem, beyond its letter. */
  private readonly departures: readonly number[];
  private readonly input = new SplitInput();
  private prefixes = new Map<number, readonly string[]>();

  constructor(machine: GuardedMachine, { stems, letters }: OpenClasses, limits: Limits) {
    this.machine = new BackwardMachine(machine, limits);
    this.endings = new Endings(this.machine);
    for (const { parts } of sampleOf(stems))
      this.model.add(this.model.numbered(parts.map((part) => (typeof part === "string" ? part : changeMark(part)))));
    const { fst, outputs } = this.machine.index;
    const pairs = pairsOf(fst);
    // A letter that no known stem has may be a sign for the rules, so in a stem it must be spelled as it is.
    this.departures = outputs.map((output, label) => {
      if (output === undefined || output === CHANGE_END || pairs.upper(label) === pairs.lower(label)) return 0;
      return output === "" || letters.has(output) ? DEPARTURE_COST : Infinity;
    });
  }

  /** The likely ways to cut a word after a stem. With `only`, just those that have that stem in that class. */
  cutsOf(word: string, only?: ClassedStem): Cut[] {
    const { input, endings } = this;
    this.machine.index.tokenize(word, input);
    this.prefixes = new Map();
    const isWanted = ({ openClass }: ClassEnding): boolean => openClass === (only?.openClass ?? openClass);
    const cuts: Cut[] = [];
    let ending = endings.empty();
    for (let position = input.symbols.length - 1; position > 0 && position <= LONGEST_WORD; position--) {
      const root = tailOf("", "after", this.model.start, 0);
      let paths: Path[] = ending.stemEnds
        .filter(({ classes }) => classes.some(isWanted))
        .map((end) => ({
          state: end.state,
          memory: end.memory,
          tail: root,
          cost: 0,
          layer: undefined,
          earlier: [],
          end,
        }));
      const onStem = (path: Path, befores: readonly string[]): void => {
        if (path.tail.text !== (only?.stem ?? path.tail.text)) return;
        const classes = endsOf(path).flatMap(({ classes }) => classes.filter(isWanted));
        for (const before of befores) cuts.push({ before, stem: path.tail.text, endings: classes });
      };
      for (let at = position; paths.length > 0; at--) paths = this.advanced(paths, at, only?.stem, onStem);
      if (ending.points.length === 0) break;
      ending = endings.extended(ending, input.symbols.items[position - 1], input.textAt(position - 1));
    }
    return cuts;
  }

  /** The paths after the symbol before `position`. Where a stem may start at `position`, `onStem` is told what can stand before it. */
  private advanced(
    here: Path[],
    position: number,
    only: string | undefined,
    onStem: (path: Path, befores: readonly string[]) => void,
  ): Path[] {
    const { machine, input } = this;
    const symbols = input.symbols.items;
    const ceiling = beamCeiling(here);
    const next: Path[] = [];
    const starts: [Path, readonly string[]][] = [];
    for (const path of here) {
      if (path.cost > ceiling) continue;
      const step =
        (into: Path[], most: number) =>
        (output: string, target: GuardedState, label: number): void => {
          if (output === STEM_START) {
            starts.push([path, this.prefixesFrom(target, position)]);
            return;
          }
          const departure = path.tail.region === "stem" ? this.departures[label] : 0;
          if (departure === Infinity) return;
          const tail =
            output === "" ? path.tail : remembered(path.tail.longer, output, () => this.tailAfter(path.tail, output));
          const cost = path.cost + departure + tail.cost - path.tail.cost;
          if (cost <= most && (only === undefined || only.endsWith(tail.text))) addPath(into, path, target, tail, cost);
        };
      machine.follow(path, EPSILON, "", symbols[position - 1] ?? END_OF_INPUT, step(here, ceiling));
      if (position > 0)
        machine.follow(
          path,
          symbols[position - 1],
          input.textAt(position - 1),
          symbols[position - 2] ?? END_OF_INPUT,
          step(next, Infinity),
        );
    }
    for (const [path, befores] of starts) if (befores.length > 0) onStem(path, befores);
    return next;
  }

  private tailAfter({ text, region, letters, cost }: Tail, output: string): Tail {
    if (region === "after") return tailOf("", output === STEM_END ? "stem" : region, letters, cost);
    if (region === "change" ? !isChangeMark(output) : output === CHANGE_END)
      return tailOf(output + text, "change", letters, cost);
    const step = this.model.step(letters, this.model.letters.intern(output));
    return tailOf(output + text, "stem", step.next, cost + step.cost);
  }

  /** What the analysis can have for the first `position` symbols. A circle that reads nothing adds none. */
  private prefixesFrom(at: GuardedState, position: number): readonly string[] {
    const { machine, input, prefixes } = this;
    const symbols = input.symbols.items;
    const key = guardedKey(at) * (LONGEST_WORD + 1) + position;
    return remembered(prefixes, key, () => {
      prefixes.set(key, []);
      const found = new Set(position === 0 && machine.isFinal(at) ? [""] : []);
      const follow = (symbol: number, next: number): void =>
        machine.follow(at, symbol, input.textAt(next), symbols[next - 1] ?? END_OF_INPUT, (output, target) => {
          for (const before of this.prefixesFrom(target, next))
            if (found.size < MOST_PREFIXES) found.add(before + output);
        });
      if (position > 0) follow(symbols[position - 1], position - 1);
      follow(EPSILON, position);
      return [...found];
    });
  }
}

/** The most that a path in the beam may cost. */
function beamCeiling(paths: readonly Path[]): number {
  const costs = [...new Set(paths.map(({ cost }) => cost))].sort((a, b) => a - b);
  return Math.min(costs[0] + BEAM.width, costs[BEAM.stems] ?? Infinity);
}

/** Adds a path to a layer. Paths that meet there with the same stem go on as one. */
function addPath(layer: Path[], from: Path, { state, memory }: GuardedState, tail: Tail, cost: number): void {
  for (const path of tail.paths) {
    if (path.layer !== layer || path.state !== state || path.memory !== memory) continue;
    path.earlier.push(from);
    path.cost = Math.min(path.cost, cost);
    return;
  }
  const path = { state, memory, tail, cost, layer, earlier: [from], end: undefined };
  layer.push(path);
  tail.paths.push(path);
}
