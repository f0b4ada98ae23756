import { Random } from "../../fsa/tables/random";
import { compile, induce, scoreTable, type TableForm } from "../../src";
import { type Finding, shareOf } from "./finding";

const HELD_OUT = 0.2;

/** Induces a grammar from four fifths of a table's lemmas, and guesses the forms of the rest. Only the first guess counts. */
export function unseenLemmas(table: readonly TableForm[], seed: number): Finding {
  const lemmas = Random.seeded(seed).shuffled([...new Set(table.map(({ lemma }) => lemma))]);
  const held = new Set(lemmas.slice(0, lemmas.length * HELD_OUT));
  const [seen, unseen] = [false, true].map((isHeld) => table.filter(({ lemma }) => held.has(lemma) === isHeld));
  const grammar = compile([induce(seen)]);
  const own = scoreTable(grammar, seen, { exact: true });
  const misses = unseen.flatMap((row) => {
    const isKnownCell = row.tags.every((tag) => grammar.tags?.has(tag));
    const given = isKnownCell ? grammar.inflect(row, { guess: true })[0]?.output : undefined;
    return given === row.form ? [] : [row.lemma, row.tags.join(";"), row.form, given ?? "+?"].join("\t");
  });
  const guessed = shareOf(unseen.length - misses.length, unseen.length);
  return { summary: `seen lemmas: ${shareOf(own.right, own.forms)} forms; unseen lemmas: ${guessed} forms`, misses };
}
