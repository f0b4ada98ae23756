/**
 * Finds the classes of a lexicon that take new words. The entries `kukosana:kosan V` and `kuondoka:ondok V` are of one class: they
 * have the same lexicon and continuation, and the same material around their _stems_, the letters that both sides share. A stem may
 * have _changes_ inside, as `stop:sto'p` has `o:o'`.
 */

import { groupsOf, remembered } from "../../fsa/tables/collections";
import { commonBlocks } from "../source/common-blocks";
import type { PlainEntry } from "../source/editable-lexicon";

export type Sides = Pick<PlainEntry, "upper" | "lower">;

export interface OpenClass extends Pick<PlainEntry, "lexicon" | "inflection"> {
  readonly before: Sides;
  readonly after: Sides;
}

/** A letter, or the number of a change. */
export type StemPart = string | number;

export interface Stem {
  /** The number of its class. */
  readonly openClass: number;
  readonly parts: readonly StemPart[];
}

export interface OpenClasses {
  readonly classes: readonly OpenClass[];
  readonly changes: readonly Sides[];
  /** The known members of the classes. */
  readonly stems: readonly Stem[];
  /** The letters of those stems. */
  readonly letters: ReadonlySet<string>;
  /** The entries of the large lists of stems. A guess needs none of them, and is compiled far sooner without. */
  readonly listed: ReadonlySet<PlainEntry>;
}

/** A lexicon with this many stems is open. So is a smaller one that has this share of the largest, and longer entries than affixes are. */
const OPEN_LEXICON = { stems: 100, share: 1 / 250, meanLetters: 2.5 };
/** A class must have one member for each 500 stems of the grammar, but never more than 5. */
const MEMBERS = { stemsForEach: 500, most: 5 };
/** Each change may be tried at each letter of a word, so only the commonest are, and only those that this share of the stems have. */
const CHANGES = { most: 30, share: 1 / 1000 };
/** GiellaLT marks the joint of a compound so. Where it falls in a new word cannot be told. */
const JOINT = "#";

export const isStemLetter = (symbol: string): boolean => /^(?:[\p{L}\p{M}]+|[\p{N}'’. -])$/u.test(symbol);

interface CutEntry {
  readonly entry: PlainEntry;
  readonly shape: OpenClass;
  readonly parts: readonly (string | Sides)[];
}

const keyOf = ({ upper, lower }: Sides): string => `${upper.join("\t")}\n${lower.join("\t")}`;

/** Nothing for an entry whose sides share no letter. */
function cutEntry(entry: PlainEntry, isLetter: (symbol: string) => boolean): CutEntry[] {
  const [upper, lower] = [entry.upper, entry.lower].map((side) =>
    side.filter((symbol, at) => symbol !== "" && (symbol !== JOINT || !side.includes(side[at + 1]))),
  );
  const blocks = commonBlocks(upper, lower, isLetter);
  if (blocks.length === 0) return [];
  const parts: (string | Sides)[] = [];
  let [above, below] = [blocks[0].left, blocks[0].right];
  const before = { upper: upper.slice(0, above), lower: lower.slice(0, below) };
  for (const { left, right, length } of blocks) {
    // An insertion takes in the letter before it, or it could be tried any number of times in one place.
    const taken = left === above && right > below ? 1 : 0;
    parts.length -= taken;
    if (left > above || right > below)
      parts.push({ upper: upper.slice(above - taken, left), lower: lower.slice(below - taken, right) });
    parts.push(...upper.slice(left, left + length));
    [above, below] = [left + length, right + length];
  }
  const after = { upper: upper.slice(above), lower: lower.slice(below) };
  return [{ entry, parts, shape: { lexicon: entry.lexicon, inflection: entry.inflection, before, after } }];
}

function openLexicons(cuts: readonly CutEntry[]): CutEntry[][] {
  const lexicons = [...groupsOf(cuts, ({ entry }) => entry.lexicon).values()];
  const largest = lexicons.reduce((most, { length }) => Math.max(most, length), 0);
  const hasLongEntries = (members: readonly CutEntry[]): boolean =>
    members.reduce((sum, { parts }) => sum + parts.length, 0) >= members.length * OPEN_LEXICON.meanLetters;
  const likely = lexicons.filter(
    ({ length }) => length >= Math.min(OPEN_LEXICON.stems, Math.floor(largest * OPEN_LEXICON.share)),
  );
  return likely.some(hasLongEntries) ? likely.filter(hasLongEntries) : likely;
}

export function openClassesOf(entries: readonly PlainEntry[]): OpenClasses {
  const verdicts = new Map<string, boolean>();
  const isLetter = (symbol: string): boolean => remembered(verdicts, symbol, isStemLetter);
  const lexicons = openLexicons(entries.flatMap((entry) => cutEntry(entry, isLetter)));
  const cuts = lexicons.flat();
  const common = <V>(values: readonly V[], fewest: number, key: (value: V) => string): V[][] =>
    [...groupsOf(values, key).values()].filter(({ length }) => length >= fewest).sort((a, b) => b.length - a.length);

  const seenChanges = cuts.flatMap(({ parts }) => parts.filter((part) => typeof part !== "string"));
  const changes = common(seenChanges, cuts.length * CHANGES.share, keyOf)
    .slice(0, CHANGES.most)
    .map(([change]) => change);
  const numbers = new Map(changes.map((change, number) => [keyOf(change), number]));
  const numbered = (part: string | Sides): StemPart | readonly StemPart[] =>
    typeof part === "string" ? part : (numbers.get(keyOf(part)) ?? part.upper.filter(isLetter));
  const members = common(
    cuts,
    Math.min(MEMBERS.most, Math.floor(cuts.length / MEMBERS.stemsForEach)),
    ({ shape: { lexicon, inflection, before, after } }) =>
      [lexicon, inflection, keyOf(before), keyOf(after)].join("\n"),
  );
  const stems = members.flatMap((group, openClass) =>
    group.map(({ parts }) => ({ openClass, parts: parts.flatMap(numbered) })),
  );
  const letters = new Set<string>();
  for (const { parts } of stems) for (const part of parts) if (typeof part === "string") letters.add(part);
  return {
    classes: members.map(([{ shape }]) => shape),
    changes,
    stems,
    letters,
    listed: new Set(
      lexicons.flatMap((group) => (group.length < OPEN_LEXICON.stems ? [] : group.map(({ entry }) => entry))),
    ),
  };
}

/** The entry that a stem makes in its class. */
export function entryFor({ openClass, parts }: Stem, { classes, changes }: OpenClasses): PlainEntry {
  const { lexicon, inflection, before, after } = classes[openClass];
  const sideOf = (side: keyof Sides): string[] => [
    ...before[side],
    ...parts.flatMap((part) => (typeof part === "string" ? part : changes[part][side])),
    ...after[side],
  ];
  return { lexicon, inflection, upper: sideOf("upper"), lower: sideOf("lower") };
}
