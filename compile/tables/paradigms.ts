/**
 * Cuts the forms of each lemma into a prefix, a stem and an ending. The stem is the stretch of the lemma that all its regular forms
 * keep, though they may change it inside: `Baum` has the stems `Baum` and `Bäum`.
 */

import { lettersOf } from "../../fsa/core/combining";
import { groupsOf } from "../../fsa/tables/collections";
import { type CommonBlock, commonBlocks } from "../source/common-blocks";
import type { TableForm } from "./table";

export interface CutForm extends TableForm {
  readonly prefix: string;
  readonly stem: string;
  readonly ending: string;
  /** Set if it is like no other form of its lemma. */
  readonly isIsolated?: boolean;
}

/** Words start in ways that are no prefix, as `Äpfel` does. So a prefix must stand in this share of the lemmas, and in two if there are more. */
const PREFIX_SHARE = 0.04;
/** A form that keeps less than this share of its lemma, or of itself if that is shorter, is suppletive. */
const REGULAR_SHARE = 0.4;

interface Aligned {
  readonly row: TableForm;
  readonly letters: readonly string[];
  readonly blocks: readonly CommonBlock[];
}

/** The forms that are like `base`, and the others. */
function alignedWith(base: readonly string[], rows: readonly TableForm[]): [regular: Aligned[], others: TableForm[]] {
  const all = rows.map((row) => {
    const letters = lettersOf(row.form);
    return { row, letters, blocks: commonBlocks(base, letters) };
  });
  const isRegular = ({ letters, blocks }: Aligned): boolean =>
    blocks.reduce((sum, { length }) => sum + length, 0) >=
    Math.max(1, Math.min(base.length, letters.length) * REGULAR_SHARE);
  return [all.filter(isRegular), all.filter((form) => !isRegular(form)).map(({ row }) => row)];
}

/** Where in the form the letters from `place` of the lemma on would start. */
function placeIn({ blocks }: Aligned, place: number, side: "start" | "end"): number {
  const block =
    side === "start"
      ? blocks.find(({ left, length }) => left + length > place)
      : blocks.findLast(({ left }) => left < place);
  return block === undefined ? 0 : block.right + Math.min(block.length, Math.max(0, place - block.left));
}

/** With `hasPrefixes`, what comes before the stem is cut off. Otherwise it is part of the stem. */
function cutAt(forms: readonly Aligned[], hasPrefixes: boolean): CutForm[] {
  const start = forms.reduce((most, { blocks: [{ left }] }) => Math.max(most, left), 0);
  const ends = forms.map(({ blocks }) => blocks[blocks.length - 1]).map(({ left, length }) => left + length);
  const end = ends.reduce((least, each) => Math.min(least, each), Infinity);
  return forms.map((form) => {
    const to = placeIn(form, end, "end") || form.letters.length;
    const from = hasPrefixes && start < end ? Math.min(to, placeIn(form, start, "start")) : 0;
    const part = (first: number, last?: number): string => form.letters.slice(first, last).join("");
    return { ...form.row, prefix: part(0, from), stem: part(from, to), ending: part(to) };
  });
}

/** Where a form only adds letters after the lemma's first ones, as `miti` does to `mti`, those may all be its prefix. */
function withLongerPrefix(form: Aligned): Aligned {
  const [first, second] = form.blocks;
  const isInsertion =
    second !== undefined &&
    first.left + first.right === 0 &&
    second.left === first.length &&
    first.length <= Math.min(2, second.length);
  return isInsertion ? { ...form, blocks: form.blocks.slice(1) } : form;
}

/** Suppletive forms are cut by the shortest among them, as if that were their lemma. */
function cutSuppletive(rows: readonly TableForm[]): CutForm[] {
  const cuts: CutForm[][] = [];
  for (let rest = rows; rest.length > 0; ) {
    const shortest = rest.reduce((best, row) => (row.form.length < best.form.length ? row : best));
    const [regular, others] = alignedWith(lettersOf(shortest.form), rest);
    cuts.push(cutAt(regular, false).map((cut) => ({ ...cut, isIsolated: regular.length === 1 })));
    rest = others;
  }
  return cuts.flat();
}

/** The cut forms of each lemma. All the rows are of one part of speech. */
export function cutParadigms(rows: readonly TableForm[]): CutForm[][] {
  const lemmas = Array.from(
    groupsOf(rows, ({ lemma }) => lemma),
    ([lemma, own]) => {
      const [regular, others] = alignedWith(lettersOf(lemma), own);
      const cuts = cutAt(regular.map(withLongerPrefix), true);
      return { regular, others, cuts, prefixes: new Set(cuts.map(({ prefix }) => prefix).filter(Boolean)) };
    },
  );
  const uses = groupsOf(
    lemmas.flatMap(({ prefixes }) => [...prefixes]),
    (prefix) => prefix,
  );
  const fewest = Math.max(Math.min(2, lemmas.length), lemmas.length * PREFIX_SHARE);
  const isCommon = (prefix: string): boolean => (uses.get(prefix) as string[]).length >= fewest;
  const withoutRare = (cut: CutForm): CutForm =>
    cut.prefix === "" || isCommon(cut.prefix) ? cut : { ...cut, prefix: "", stem: cut.prefix + cut.stem };
  return lemmas.map(({ regular, others, cuts, prefixes }) => [
    ...([...prefixes].some(isCommon) ? cuts.map(withoutRare) : cutAt(regular, false)),
    ...cutSuppletive(others),
  ]);
}
