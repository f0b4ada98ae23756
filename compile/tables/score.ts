import { unless } from "../../fsa/core/limits";
import { type Answer, mergeAnswers } from "../../fsa/lookup/answer";
import { distinctBy, groupsOf } from "../../fsa/tables/collections";
import type { Reading } from "../grammar/readings/reading";
import { InputError } from "../source/diagnostics";
import type { TableForm } from "./table";
import { cellKey, type TagMap, TagTranslator } from "./tags";

/** A grammar, as a table sees it. */
export interface Inflecting {
  /** The grammar's tags, if it can list them. */
  readonly tags: ReadonlySet<string> | undefined;
  inflect(reading: Reading): Answer;
  generate(analysis: string): Answer;
  readingsOf(word: string): (Reading & { readonly analysis: string })[];
}

export interface ScoreOptions {
  readonly tags?: TagMap;
  /** A form is right only if its cell gives no form that the table lacks. */
  readonly exact?: boolean;
}

export interface Tally {
  readonly forms: number;
  readonly right: number;
}

export interface TableFailure extends TableForm {
  /** What the grammar gives for that cell. */
  readonly given: readonly string[];
  /** Set if the search was cut off or the cell is malformed, and says why. */
  readonly problem?: string;
}

export interface TableScore extends Tally {
  /** How many of the right forms were guessed. */
  readonly guessed: number;
  /** How many forms the grammar gives, in cells that are otherwise right, which the table lacks. */
  readonly extra: number;
  /** In the table's order. */
  readonly byCell: readonly (Tally & { readonly cell: string })[];
  readonly byLemma: readonly (Tally & { readonly lemma: string })[];
  /** The table's tags that the grammar does not have. */
  readonly unknownTags: readonly string[];
  readonly failures: readonly TableFailure[];
}

interface Outcome extends TableFailure {
  readonly isRight: boolean;
  readonly isGuessed: boolean;
}

const isSameText = (a: string, b: string): boolean => a === b || a.normalize() === b.normalize();

function tallies(outcomes: readonly Outcome[], keyOf: (outcome: Outcome) => string): (Tally & { first: Outcome })[] {
  return Array.from(groupsOf(outcomes, keyOf).values(), (group) => ({
    first: group[0],
    forms: group.length,
    right: group.filter(({ isRight }) => isRight).length,
  }));
}

/** A row that stands twice counts once. */
export function scoreForms(
  grammar: Inflecting,
  table: readonly TableForm[],
  { tags: map = [], exact }: ScoreOptions,
): TableScore {
  const readingsOf = (word: string): ReturnType<Inflecting["readingsOf"]> =>
    unless([InputError], () => grammar.readingsOf(word)) ?? [];
  const known = grammar.tags ?? new Set(table.flatMap(({ form }) => readingsOf(form).flatMap(({ tags }) => tags)));
  const translator = new TagTranslator(map, known);
  const unknownTags = new Set<string>();
  let extra = 0;

  const judge = (rows: readonly TableForm[], tags: readonly string[]): Outcome[] => {
    const [{ lemma }] = rows;
    // A right form shows its analysis, which is far quicker than a search by tags, and also finds one that has a tag twice.
    const key = cellKey(tags);
    const fitting = rows
      .flatMap(({ form }) => readingsOf(form))
      .filter((found) => isSameText(found.lemma, lemma) && cellKey(found.tags) === key);
    const analyses = new Set(fitting.map(({ analysis }) => analysis));
    let [answer, problem]: [Answer, string | undefined] = [[], undefined];
    try {
      answer =
        analyses.size > 0
          ? mergeAnswers(
              Array.from(analyses, (analysis) => grammar.generate(analysis)),
              { maxResults: Infinity },
            )
          : grammar.inflect({ lemma, tags });
      problem = answer.cutOff?.message;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problem = error.message;
    }
    const given = answer.map(({ output }) => output);
    const isGiven = rows.map(({ form }) => given.some((word) => isSameText(word, form)));
    const others = given.filter((word) => !rows.some(({ form }) => isSameText(word, form))).length;
    if (isGiven.every(Boolean)) extra += others;
    const isClean = !exact || (others === 0 && problem === undefined);
    const isGuessed = answer.some(({ guessed }) => guessed);
    return rows.map((row, at) => ({ ...row, given, problem, isRight: isGiven[at] && isClean, isGuessed }));
  };

  const outcomes = [...groupsOf(table, ({ tags }) => cellKey(tags)).values()].flatMap((ofCell) => {
    const tags = translator.translate(ofCell[0].tags);
    for (const tag of tags) if (grammar.tags?.has(tag) === false) unknownTags.add(tag);
    const lemmas = groupsOf(ofCell, ({ lemma }) => lemma.normalize()).values();
    return [...lemmas].flatMap((rows) =>
      judge(
        distinctBy(rows, ({ form }) => form.normalize()),
        tags,
      ),
    );
  });
  const places = new Map(distinctBy(table, ({ lemma }) => lemma).map(({ lemma }, place) => [lemma, place]));
  const byCell = tallies(outcomes, ({ tags }) => cellKey(tags));
  outcomes.sort((a, b) => (places.get(a.lemma) as number) - (places.get(b.lemma) as number));
  const right = outcomes.filter(({ isRight }) => isRight);
  return {
    forms: outcomes.length,
    right: right.length,
    guessed: right.filter(({ isGuessed }) => isGuessed).length,
    extra,
    byCell: byCell.map(({ first, ...tally }) => ({ cell: first.tags.join(";"), ...tally })),
    byLemma: tallies(outcomes, ({ lemma }) => lemma.normalize()).map(({ first, ...tally }) => ({
      lemma: first.lemma,
      ...tally,
    })),
    unknownTags: [...unknownTags],
    failures: outcomes.flatMap(({ isRight, isGuessed, ...failure }) => (isRight ? [] : failure)),
  };
}
