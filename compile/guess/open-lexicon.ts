/**
 * A lexicon that takes any stem. It gets one more entry for each open class, with a slot for the stem. Each slot becomes a loop
 * over letters, and the rules then apply as they do to any entry. The class is named only after the loop, so that all the
 * classes of a lexicon share the loop, and the states that the rules add to it.
 */

import { DEAD } from "../../fsa/core/automaton";
import { Builder } from "../../fsa/core/builder";
import type { Budget } from "../../fsa/core/limits";
import { type Fst, IDENTITY, type Pair, PairAlphabet, pairsOf } from "../../fsa/core/pairs";
import { importInto, unweighted } from "../../fsa/core/relabel";
import { stepper } from "../../fsa/core/stepper";
import type { GuardedMachine } from "../../fsa/lookup/guarded-machine";
import { minimize } from "../../fsa/ops/minimize";
import { restrict } from "../../fsa/ops/restrict";
import type { EditableLexicon, PlainEntry } from "../source/editable-lexicon";
import { CHANGE_END, changeMark, classMark, STEM_END, STEM_START } from "./marks";
import { isStemLetter, type OpenClass, type OpenClasses, type Sides } from "./open-classes";

/** A lexicon, and the rest of its grammar. */
export interface LexiconInUse {
  readonly lexicon: EditableLexicon;
  /** The symbols that the other stages know. */
  readonly symbols: readonly string[];
  /** The whole grammar, with another lexicon. */
  spelled(fst: Fst): GuardedMachine;
  /** Another lexicon, under just the filters that stand above this one. */
  filtered(fst: Fst): Fst;
}

const SLOT = "\n_";

function entryWithSlot({ before, after, ...place }: OpenClass, number: number): PlainEntry {
  const padded = (side: keyof Sides): string[] =>
    Array.from({ length: Math.max(before.upper.length, before.lower.length) }, (_none, at) => before[side][at] ?? "");
  return {
    ...place,
    upper: [...padded("upper"), SLOT, classMark(number), ...after.upper],
    lower: [...padded("lower"), SLOT, "", ...after.lower],
  };
}

/** The words of the lexicon that have exactly one slot. lexd can part the sides of an entry, and such a slot cannot be filled. */
function withOneSlot(fst: Fst, budget: Budget): Fst {
  const pairs = pairsOf(fst);
  const slot = pairs.findSymbol(SLOT);
  const once = stepper((count, label) => {
    const sides = Number(pairs.upper(label) === slot) + Number(pairs.lower(label) === slot);
    return sides === 0 ? count : sides === 2 && count === 0 ? 1 : DEAD;
  }, Boolean);
  return minimize(restrict(unweighted(fst), once, "the guesser", budget), budget);
}

function withLoops(slotted: Fst, { changes, letters }: OpenClasses, symbols: readonly string[]): Fst {
  // With every symbol of the rules known here, "any other symbol" stands only for letters that are new to the whole grammar.
  const pairs = new PairAlphabet([...pairsOf(slotted).sigma, ...symbols, ...letters]);
  const label = (upper = "", lower = ""): number => pairs.pair(pairs.symbol(upper), pairs.symbol(lower));
  const ways = [
    [pairs.pair(IDENTITY, IDENTITY)],
    ...pairs.sigma
      .filter((symbol) => letters.has(symbol) || ([...symbol].length === 1 && isStemLetter(symbol)))
      .map((letter) => [label(letter, letter)]),
    ...changes.map(({ upper, lower }, number) => [
      label(changeMark(number)),
      ...upper.map((symbol) => label(symbol)),
      ...lower.map((symbol) => label("", symbol)),
      label(CHANGE_END),
    ]),
  ];
  const [slot, start, end] = [label(SLOT, SLOT), label(STEM_START), label(STEM_END)];
  const fill = (builder: Builder<Pair>, source: number, arc: number, target: number): void => {
    if (arc !== slot) builder.link(source, arc, target);
    else {
      const loop = builder.addState();
      builder.link(source, start, loop);
      for (const way of ways) builder.linkPath(loop, way, loop);
      builder.link(loop, end, target);
    }
  };
  return Builder.from(importInto(pairs, slotted), fill, pairs).build();
}

/** From marked analyses to lexical strings. */
export function openLexicon({ lexicon, symbols }: LexiconInUse, open: OpenClasses, budget: Budget): Fst {
  const slotted = withOneSlot(lexicon.edited(open.listed, open.classes.map(entryWithSlot)), budget);
  return minimize(withLoops(slotted, open, symbols), budget);
}
