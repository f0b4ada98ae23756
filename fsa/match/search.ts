/**
 * The longest match at one place. Like `TextLookup`, it first follows each path by itself, which is fastest for ordinary words.
 * Where that gets long, it starts over and visits each point once, and reads the results off that lattice.
 */

import { isOther } from "../core/pairs";
import { type CutOff, limitReached, type SearchLimits } from "../lookup/answer";
import { addTo } from "../tables/collections";
import { byCodePoint } from "../tables/sort";
import { COPY } from "./actions";
import { INPUT_MARK } from "./marks";
import { isStructure, type Match, type Way } from "./match";
import { type LongestPaths, PathTree, type Trail } from "./path-tree";
import { PointLattice } from "./point-lattice";
import type { Tape } from "./tape";
import { LONGEST_MATCH, type Walker } from "./walker";

/** After this many points, the tree of paths gives way to the lattice. Few words of a real tokenizer need as many. */
const MOST_NODES = 1 << 15;
/** The matches that are kept for use again are forgotten once they have this many paths. */
const MOST_WAYS = 100_000;
const TOO_LONG: CutOff = { limit: undefined, message: `a match is cut after ${LONGEST_MATCH} characters` };

const byWeightAndText = (left: Way, right: Way): number =>
  left.weight - right.weight ||
  Number(left.printed === "") - Number(right.printed === "") ||
  byCodePoint(left.printed, right.printed);

const areEqual = <V>(left: readonly V[], right: readonly V[]): boolean =>
  left.length === right.length && left.every((item, index) => item === right[index]);

const areAlike = (left: LongestPaths, right: LongestPaths): boolean =>
  left.end === right.end &&
  left.trails.length === right.trails.length &&
  left.trails.every(
    ({ weight, written }, at) => weight === right.trails[at].weight && areEqual(written, right.trails[at].written),
  );

/** The first of the ways that differ in nothing but their weights. */
function withoutTwins(ways: readonly Way[]): readonly Way[] {
  if (ways.length === 1) return ways;
  const kept = new Map<string, Way[]>();
  return ways.filter((way) => {
    const isTwin = ({ symbols, cuts }: Way): boolean => areEqual(symbols, way.symbols) && areEqual(cuts, way.cuts);
    if (kept.get(way.printed)?.some(isTwin)) return false;
    addTo(kept, way.printed, way);
    return true;
  });
}

export class MatchSearch {
  private readonly tree: PathTree;
  /** The last match of each text. A word is searched again for each new neighbour, and as a rule the same paths are found. */
  private readonly latest = new Map<string, readonly [LongestPaths, Match]>();
  private wayCount = 0;
  /** By symbol, what it adds to a way's `printed`. */
  private readonly printed: readonly string[];

  constructor(
    private readonly walker: Walker,
    private readonly symbols: readonly string[],
    private readonly limits: SearchLimits,
    private readonly heaviest: number,
  ) {
    this.tree = new PathTree(walker, heaviest);
    this.printed = symbols.map((name, symbol) => (isStructure(name) ? "" : isOther(symbol) ? "?" : name));
  }

  /** At the tape's origin. A match of no text is none. */
  longestOn(tape: Tape): Match | undefined {
    const { walker, limits } = this;
    walker.begin(tape);
    const found =
      this.tree.search(Math.min(MOST_NODES, limits.maxSteps)) ?? new PointLattice(walker).search(limits, this.heaviest);
    const cutOff = found.cutOff ?? this.cutOffOfWalker();
    const text = tape.textTo(found.end);
    if (text === "") return cutOff && this.givenUp(tape, cutOff);
    if (cutOff !== undefined) return this.matchOf(text, { ...found, cutOff }, tape);
    const [before, known] = this.latest.get(text) ?? [];
    if (before !== undefined && areAlike(before, found)) return known;
    if (this.wayCount > MOST_WAYS) {
      this.latest.clear();
      this.wayCount = 0;
    }
    const match = this.matchOf(text, found, tape);
    this.latest.set(text, [found, match]);
    this.wayCount += found.trails.length;
    return match;
  }

  private matchOf(text: string, found: LongestPaths, tape: Tape): Match {
    const { limits } = this;
    const { cutOff } = found;
    const all = found.trails.map((trail) => this.wayOf(trail, tape)).sort(byWeightAndText);
    const ways = withoutTwins(all);
    if (ways.length <= limits.maxResults) return { text, length: found.end, ways, cutOff };
    const tooMany = limitReached("maxResults", limits.maxResults);
    return { text, length: found.end, ways: ways.slice(0, limits.maxResults), cutOff: cutOff ?? tooMany };
  }

  private cutOffOfWalker(): CutOff | undefined {
    if (this.walker.wasTooHard) return limitReached("maxSteps", this.limits.maxSteps);
    return this.walker.wasTooLong ? TOO_LONG : undefined;
  }

  /** All that a fruitless search has read is one doubtful match. A new search at each of its letters would be as dear. */
  private givenUp(tape: Tape, cutOff: CutOff): Match | undefined {
    const length = Math.min(Math.max(1, ...tape.looks.view()), LONGEST_MATCH);
    const text = tape.textTo(length);
    return text === "" ? undefined : { text, length, ways: [], cutOff };
  }

  private wayOf({ written, weight }: Trail, tape: Tape): Way {
    const symbols: string[] = [];
    const cuts: number[] = [];
    let printed = "";
    for (let at = 0; at < written.length; at += 2) {
      const symbol = written[at];
      const text = symbol === COPY ? tape.textAt(written[at + 1] - 1) : this.printed[symbol];
      if (this.symbols[symbol] === INPUT_MARK) cuts.push(tape.textTo(written[at + 1]).length);
      symbols.push(text || this.symbols[symbol]);
      printed += text;
    }
    return { symbols, cuts, weight, printed };
  }
}
