/**
 * The entries that explain the unknown words of a text. The fewest entries are a set cover, which is found greedily. By their number
 * alone, one short stem with unlikely affixes would explain half a text. So an entry is worth what it saves by minimum description
 * length: it is paid for once, and each of its words then costs only its affixes, in place of an entry of its own.
 */

import { addTo, distinctBy, remembered } from "../../fsa/tables/collections";
import { Heap } from "../../fsa/tables/heap";
import { byCodePoint } from "../../fsa/tables/sort";
import type { Proposal, Proposals, Rival, TextWord } from "../grammar/guessing";
import { eitherCost } from "./backoff";
import { FormModel } from "./form-model";
import type { Guesser } from "./guesser";
import { sampleOf } from "./letter-model";
import { entryFor } from "./open-classes";
import type { ClassedStem } from "./stem-search";
import { HASTY, type TellingEffort, TellingForms, THOROUGH } from "./telling-forms";

/** This many known words show well enough which forms are common. */
const KNOWN_SAMPLE = 3000;
/** People read the first proposals closely. For the long tail after so many, a few common forms are tried against the rival. */
const READ_CLOSELY = 100;

interface Unknown extends TextWord {
  readonly entries: NewEntry[];
  /** What it costs with the best entry of its own. */
  alone: number;
}

interface NewEntry extends ClassedStem {
  readonly cost: number;
  /** The words that it explains, and what each costs once it is there. */
  readonly words: Unknown[];
  readonly formCosts: number[];
}

/** An entry for some of its words. */
interface Choice {
  readonly entry: NewEntry;
  readonly words: readonly Unknown[];
  readonly saving: number;
}

/** Learns from the cuts of known words that hit upon a stem which the lexicon has in that class. */
function formModelFor(guesser: Guesser, known: readonly TextWord[]): FormModel {
  const model = new FormModel(guesser.open.classes, guesser.readings());
  const classes = new Map<string, number[]>();
  for (const { openClass, parts } of guesser.open.stems) addTo(classes, parts.join("\n"), openClass);
  for (const { casings } of sampleOf(known, KNOWN_SAMPLE)) {
    const cuts = casings.flatMap((casing) => guesser.search.cutsOf(casing));
    const found = cuts.flatMap(({ before, stem, endings }) => {
      const own = classes.get(guesser.partsOf(stem).join("\n")) ?? [];
      return own.length === 0
        ? []
        : endings.filter(({ openClass }) => own.includes(openClass)).flatMap((ending) => ending.cellsAfter(before));
    });
    const cells = distinctBy(found, ({ openClass, before, after }) => [openClass, before, after].join("\n"));
    for (const cell of cells) model.add(cell, 1 / cells.length);
  }
  return model;
}

function entriesFor(
  guesser: Guesser,
  words: readonly TextWord[],
  forms: FormModel,
): { entries: NewEntry[]; unexplained: string[] } {
  const unexplained: string[] = [];
  const stems = new Map<string, NewEntry[]>();
  for (const counted of words) {
    const word: Unknown = { ...counted, entries: [], alone: Infinity };
    const guesses = guesser.guessesFor(word.casings, forms);
    if (guesses.length === 0) unexplained.push(word.word);
    for (const { stem, cells, entryCost: cost, formCost } of guesses) {
      const [{ openClass }] = cells;
      const classes = remembered(stems, stem, () => []);
      const entry =
        classes.find((known) => known.openClass === openClass) ??
        classes[classes.push({ stem, openClass, cost, words: [], formCosts: [] }) - 1];
      if (entry.words.at(-1) !== word) {
        word.entries.push(entry);
        entry.words.push(word);
        entry.formCosts.push(Infinity);
      }
      const either = eitherCost(entry.formCosts.pop() as number, formCost);
      entry.formCosts.push(either);
      word.alone = Math.min(word.alone, cost + either);
    }
  }
  return { entries: [...stems.values()].flat(), unexplained };
}

function choiceOf(entry: NewEntry, isWanted: (word: Unknown) => boolean): Choice {
  let saving = -entry.cost;
  const words = entry.words.filter((word, at) => {
    if (isWanted(word)) saving += Math.max(0, word.alone - entry.formCosts[at]);
    return isWanted(word);
  });
  return { entry, words, saving };
}

const bySaving = (a: Choice, b: Choice): number =>
  b.saving - a.saving || a.entry.openClass - b.entry.openClass || byCodePoint(a.entry.stem, b.entry.stem);

/** A choice only loses worth as its words are taken, so one that is still at the top when it is looked at again is the best. */
function cover(entries: readonly NewEntry[]): Choice[] {
  const taken = new Set<Unknown>();
  const isOpen = (word: Unknown): boolean => !taken.has(word);
  const queue = new Heap(bySaving);
  for (const entry of entries) {
    const choice = choiceOf(entry, isOpen);
    // An entry for one word alone is chosen only if it is that word's best.
    if (entry.words.length > 1 || entry.cost + entry.formCosts[0] === entry.words[0].alone) queue.push(choice);
  }
  const chosen: Choice[] = [];
  for (let top = queue.pop(); top !== undefined; top = queue.pop()) {
    if (top.words.every(isOpen)) {
      chosen.push(top);
      for (const word of top.words) taken.add(word);
    } else if (top.words.some(isOpen)) queue.push(choiceOf(top.entry, isOpen));
  }
  return chosen;
}

export function proposalsFor(
  guesser: Guesser,
  unknown: readonly TextWord[],
  known: readonly TextWord[],
  limit: number,
): Proposals {
  const forms = formModelFor(guesser, known);
  const telling = new TellingForms(guesser, forms);
  const written = ({ stem, openClass }: ClassedStem): Pick<Proposal, "entry" | "lexicon"> => {
    const entry = entryFor({ openClass, parts: guesser.partsOf(stem) }, guesser.open);
    return { entry: guesser.inUse.lexicon.lineOf(entry), lexicon: entry.lexicon };
  };
  const rivalOf = ({ entry, words, saving }: Choice, effort: TellingEffort): Rival | undefined => {
    const own = new Set(words);
    const [rival] = words[0].entries
      .filter((other) => other.openClass !== entry.openClass || other.stem.toLowerCase() !== entry.stem.toLowerCase())
      .map((other) => choiceOf(other, (word) => own.has(word)))
      .filter((other) => other.words.length === words.length)
      .sort(bySaving);
    return (
      rival && {
        ...written(rival.entry),
        odds: Number(Math.exp(saving - rival.saving).toPrecision(2)),
        proposalOnly: telling.between(entry, rival.entry, effort),
        rivalOnly: telling.between(rival.entry, entry, effort),
      }
    );
  };
  const { entries, unexplained } = entriesFor(guesser, unknown, forms);
  const proposals = cover(entries)
    .map((choice) => ({ choice, tokens: choice.words.reduce((sum, { count }) => sum + count, 0) }))
    .sort((a, b) => b.choice.words.length - a.choice.words.length || b.tokens - a.tokens)
    .slice(0, limit)
    .map(({ choice, tokens }, rank) => {
      const words = choice.words.toSorted((a, b) => b.count - a.count).map(({ word }) => word);
      return {
        ...written(choice.entry),
        words,
        tokens,
        rival: rivalOf(choice, rank < READ_CLOSELY ? THOROUGH : HASTY),
      };
    });
  return { proposals, unexplained };
}
