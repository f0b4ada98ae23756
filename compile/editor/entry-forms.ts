import { EPSILON } from "../../fsa/core/alphabet";
import { type Budget, withinBudget } from "../../fsa/core/limits";
import { labelsOf } from "../../fsa/core/look-alikes";
import type { Fst, PairAlphabet } from "../../fsa/core/pairs";
import { relabel } from "../../fsa/core/relabel";
import { stepper } from "../../fsa/core/stepper";
import { distinctPaths, type StringPair, stringPairs } from "../../fsa/lookup/string-pairs";
import { fromWords } from "../../fsa/make/word-list";
import { restrict } from "../../fsa/ops/restrict";
import { composeStages, type Stage } from "../cascade/stages";
import type { Context } from "../source/context";
import { EntryMarks, type EntrySite, type LexiconSource, type Marker } from "../source/lexicon-trace";
import type { Position } from "../source/source";

/** An ending lies on a path of every stem, so only this many of an entry's paths go through the rules. */
const MOST_PATHS = 200;

export interface EntryForms {
  /** Analyses and their words, the shortest first. */
  readonly forms: readonly StringPair[];
  /** False if there may be more. */
  readonly isComplete: boolean;
}

/** Marks only the entry that starts on a position's line, between the same two semicolons. */
class OneMark implements Marker {
  mark: number | undefined;
  private readonly start: number;
  private readonly end: number;

  constructor(private readonly at: Position) {
    const { text } = at.source;
    const before = text.slice(text.slice(0, at.offset).lastIndexOf("\n") + 1, at.offset);
    this.start = at.offset - (before.split(/(?<!%);/).at(-1) as string).length;
    this.end = at.offset + text.slice(at.offset).search(/(?<!%);|\n|$/);
  }

  label(pairs: PairAlphabet, site: EntrySite): number {
    const { source, offset } = site.at;
    if (offset < this.start || offset > this.end || source.name !== this.at.source.name) return EPSILON;
    this.mark ??= new EntryMarks().label(pairs, site);
    return this.mark;
  }
}

/** The paths that have a mark, without it. The guard remembers whether the mark has been passed. */
function pathsThrough(fst: Fst, mark: number, budget: Budget): Fst {
  const passing = stepper(
    (passed, label) => (label === mark ? 1 : passed),
    (passed) => passed === 1,
  );
  const marked = restrict(fst, passing, "the search for an entry's forms", budget);
  return relabel(marked, marked.alphabet, (label) => [label === mark ? EPSILON : label]);
}

/** Up to `most` values of a listing that may have no end or pass a limit, and whether those are all. */
export function firstWithinLimits<V>(values: Iterable<V>, most: number): { found: V[]; isComplete: boolean } {
  const found: V[] = [];
  const isComplete = withinBudget(() => {
    for (const value of values) if (found.push(value) > most) return false;
    return true;
  });
  return { found: found.slice(0, most), isComplete: isComplete ?? false };
}

/** What the stages `below` a lexicon make of the paths through its entry at a position. Undefined if none is there. */
export function entryForms(
  at: Position,
  lexicon: LexiconSource,
  below: readonly Stage[],
  most: number,
  context: Context,
): EntryForms | undefined {
  const { limits } = context;
  const marks = new OneMark(at);
  const marked = lexicon.marked(marks);
  if (marks.mark === undefined) return undefined;
  const through = pathsThrough(marked, marks.mark, limits);
  const all = distinctPaths(through, { flagSide: "upper", spell: (path) => path, keyOf: String }, limits.maxSteps);
  const paths = firstWithinLimits(all, MOST_PATHS);
  const spelled = paths.found.map((path) => labelsOf(through.alphabet, path));
  const sample = fromWords(through.alphabet, spelled);
  const words = composeStages([{ name: at.source.name, fst: sample }, ...below], context);
  const { found, isComplete } = firstWithinLimits(stringPairs(words, limits), most);
  return { forms: found, isComplete: isComplete && paths.isComplete };
}
