/**
 * Writes a table as a lexc grammar. Stems that take the same affixes in the same cells make an inflection class, which is named for
 * its first member. lexc reads a word from the left, so a prefix sets a flag diacritic, and the cell that it belongs to tests it.
 */

import { addIfNew, distinctBy, groupsOf, remembered } from "../../fsa/tables/collections";
import { tagSymbol } from "../grammar/readings/reading";
import { UsageError } from "../source/diagnostics";
import { lexcLine, lexcText } from "../source/lexc-line";
import { type CutForm, cutParadigms } from "./paradigms";
import type { TableForm } from "./table";
import { cellKey } from "./tags";

/** UniMorph's parts of speech, and other usual names for them. `V.PTCP` and its like are forms of a verb. */
const PART_OF_SPEECH =
  /^(?:n|noun|propn|np|v|verb|vblex|a|adj|adv|pro|pron|prn|num|det|art|adp|aux|clf|comp|conj|part|intj)$/i;
const LINE_WIDTH = 100;

interface InflectionClass {
  readonly name: string;
  /** The forms of its first stem, by their cells. */
  readonly model: readonly CutForm[];
  /** A form of each stem. */
  readonly members: readonly CutForm[];
}

interface WordClass {
  readonly name: string;
  readonly prefixes: readonly string[];
  readonly classes: readonly InflectionClass[];
  /** The forms that are listed whole. */
  readonly isolated: readonly CutForm[];
}

/** Each cell's tags as the table first has them, and each tag in its first spelling. A row that stands twice counts once. */
function regularized(table: readonly TableForm[]): { rows: TableForm[]; cells: (readonly string[])[] } {
  const [cells, spellings] = [new Map<string, readonly string[]>(), new Map<string, string>()];
  const spelled = (tag: string): string => remembered(spellings, cellKey([tag]), () => tag);
  const rows = table.map((row) => ({
    ...row,
    tags: remembered(cells, cellKey(row.tags), () => row.tags.map(spelled)),
  }));
  return {
    rows: distinctBy(rows, ({ lemma, form, tags }) => [lemma, form, ...tags].join("\n")),
    cells: [...cells.values()],
  };
}

const partOfSpeech = ({ tags }: TableForm): string =>
  [tags[0], ...tags].map((tag) => tag?.replace(/(?<=^V)\..*/, "")).find((tag) => PART_OF_SPEECH.test(tag)) ?? "Word";

/** Gives names that lexc takes as they are, and each only once. */
function namer(): (wanted: string) => string {
  const taken = new Set(["Root"]);
  return (wanted) => {
    const name = wanted.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, "_").replaceAll("0", "o");
    for (let number = 1; ; number++) {
      const numbered = number === 1 ? name : `${name}_${number}`;
      if (addIfNew(taken, numbered)) return numbered;
    }
  };
}

function wordClassesOf(table: readonly TableForm[]): WordClass[] {
  const { rows, cells } = regularized(table);
  const places = new Map(cells.map((tags, place) => [tags, place]));
  const placeOf = ({ tags }: CutForm): number => places.get(tags) as number;
  const affixesOf = (cut: CutForm): string => `${placeOf(cut)}\t${cut.prefix}\t${cut.ending}`;
  const nameFor = namer();
  return Array.from(groupsOf(rows, partOfSpeech), ([name, own]) => {
    const lemmas = cutParadigms(own);
    const isolated = lemmas.flat().filter(({ isIsolated }) => isIsolated);
    const stems = lemmas.flatMap((cuts) => [
      ...groupsOf(
        cuts.filter(({ isIsolated }) => !isIsolated),
        ({ stem }) => stem,
      ).values(),
    ]);
    const classes = Array.from(
      groupsOf(stems, (cuts) => cuts.map(affixesOf).sort().join("\n")).values(),
      (members) => ({
        name: nameFor(`${name}_${members[0][0].lemma}`),
        model: members[0].toSorted((a, b) => placeOf(a) - placeOf(b)),
        members: members.map(([first]) => first),
      }),
    );
    const prefixes = [...new Set(lemmas.flat().map(({ prefix }) => prefix))].filter(Boolean).sort();
    return { name, prefixes, isolated, classes: classes.sort((a, b) => b.members.length - a.members.length) };
  });
}

/** A flag's value can hold no sign of a flag. */
const flagValue = (prefix: string): string =>
  prefix.replace(/[^\p{L}\p{M}1-9]/gu, (sign) => `_${sign.codePointAt(0)?.toString(36).replaceAll("0", "_")}_`);
const settingFlag = (prefix: string): string => `@P.Prefix.${flagValue(prefix)}@`;
const testingFlag = (prefix: string): string => (prefix === "" ? "@D.Prefix@" : `@R.Prefix.${flagValue(prefix)}@`);

const testName = (prefix: string): string => (prefix === "" ? "NoPrefix" : `With-${flagValue(prefix)}`);

function wrapped(words: readonly string[]): string[] {
  const lines = [""];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length > LINE_WIDTH) lines.push("");
    lines[lines.length - 1] += `${word} `;
  }
  return lines.map((line) => line.trimEnd());
}

/** Lines whose comments stand in one column. */
function commented(lines: readonly (readonly [entry: string, comment: string])[]): string[] {
  const width = lines.reduce((most, [entry]) => Math.max(most, entry.length), 0);
  return lines.map(([entry, comment]) => `${entry.padEnd(width)}  ! ${comment}`);
}

function classSection({ name, model, members }: InflectionClass, hasPrefixes: boolean): string[] {
  const cells = model.map(({ tags, prefix, ending, form }): [string, string] => {
    return [lexcLine(tags.map(tagSymbol).join(""), ending, hasPrefixes ? testName(prefix) : "#"), form];
  });
  return [`LEXICON ${name}  ! ${members.length} ${members.length === 1 ? "stem" : "stems"}`, ...commented(cells), ""];
}

function prefixSection({ name, prefixes }: WordClass): string[] {
  const lines = prefixes.map((prefix) => lexcLine(settingFlag(prefix), settingFlag(prefix) + prefix, `${name}-Stems`));
  const heading = `LEXICON ${name}-Prefixes  ! Each sets a flag. A cell with that prefix goes on to the lexicon that requires it.`;
  return prefixes.length === 0 ? [] : [heading, `${name}-Stems ;`, ...lines, ""];
}

/** The stems of one lemma stand together. */
function stemSection({ name, classes, isolated, prefixes }: WordClass): string[] {
  const stems = classes.flatMap(({ name: inflection, members }) =>
    members.map(({ lemma, stem }) => ({ lemma, line: lexcLine(lemma, stem, inflection) })),
  );
  for (const { lemma, tags, form } of isolated)
    stems.push({
      lemma,
      line: lexcLine(lemma + tags.map(tagSymbol).join(""), form, prefixes.length > 0 ? testName("") : "#"),
    });
  const { compare } = new Intl.Collator("en");
  return [`LEXICON ${name}-Stems`, ...stems.sort((a, b) => compare(a.lemma, b.lemma)).map(({ line }) => line), ""];
}

/** The text of a lexc grammar that gives exactly these forms. */
export function induceLexc(table: readonly TableForm[]): string {
  const faulty = table.find(({ lemma, form, tags }) => [lemma, form, ...tags].some((text) => !/^[^\n\r]+$/.test(text)));
  if (table.length === 0) throw new UsageError("a grammar needs at least one form");
  if (faulty !== undefined)
    throw new UsageError(`a lemma, a form and a tag must each be one line of text: ${JSON.stringify(faulty)}`);
  const wordClasses = wordClassesOf(table);
  const formsOf = ({ classes, isolated }: WordClass): CutForm[] => [
    ...classes.flatMap(({ model }) => model),
    ...isolated,
  ];
  const tags = wordClasses.flatMap(formsOf).flatMap(({ tags }) => tags);
  const prefixes = [...new Set(wordClasses.flatMap(({ prefixes }) => prefixes))];
  const flags =
    prefixes.length === 0
      ? []
      : [testingFlag(""), ...prefixes.flatMap((prefix) => [settingFlag(prefix), testingFlag(prefix)])];
  const prefixed = wordClasses.filter(({ prefixes }) => prefixes.length > 0);
  const tested = new Set(prefixed.flatMap(formsOf).map(({ prefix }) => prefix));
  return [
    "! Each inflection class is named for a member. To add a word, give its lemma, its stem and its class under Stems.",
    "! A lemma whose stem changes has a line for each stem.",
    "",
    "Multichar_Symbols",
    ...wrapped([...Array.from(new Set(tags), tagSymbol), ...flags].map(lexcText)),
    "",
    "LEXICON Root",
    ...wordClasses.map(({ name, prefixes }) => `${name}-${prefixes.length > 0 ? "Prefixes" : "Stems"} ;`),
    "",
    ...wordClasses.flatMap((wordClass) => [
      ...prefixSection(wordClass),
      ...wordClass.classes.flatMap((inflection) => classSection(inflection, wordClass.prefixes.length > 0)),
    ]),
    ...[...tested].sort().flatMap((prefix) => [`LEXICON ${testName(prefix)}`, `${testingFlag(prefix)} # ;`, ""]),
    ...wordClasses.flatMap(stemSection),
  ].join("\n");
}
