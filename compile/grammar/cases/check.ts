import { unless } from "../../../fsa/core/limits";
import type { Answer } from "../../../fsa/lookup/answer";
import { distinctBy } from "../../../fsa/tables/collections";
import { InputError } from "../../source/diagnostics";
import type { Position } from "../../source/source";
import type { Engine } from "../engine";
import type { Grammar } from "../grammar";
import { type Case, type FormCase, inDirection, type PairCase, type WordCase } from "./case";

/** The outcome of one check. It has passed if it has no faults. */
export interface Verdict {
  readonly subject: string;
  readonly at: Position;
  readonly faults: readonly string[];
  readonly notes: readonly string[];
}

/** A grammar, as its cases see it. */
export interface Tested
  extends Pick<Engine, "analyze" | "generate">,
    Required<Pick<Grammar, "isSameAnalysis" | "judgePairs">> {
  /** As a word of running text, where a capital may stand for a small letter. */
  analyzeToken(word: string): Answer;
}

interface Expectation {
  readonly at: Position;
  readonly wanted: Set<string>;
  readonly forbidden: Set<string>;
  isPartial?: boolean;
}

function verdictOn(subject: string, at: Position, check: () => Pick<Verdict, "faults" | "notes">): Verdict {
  try {
    return { subject, at, ...check() };
  } catch (error) {
    if (error instanceof InputError) return { subject, at, faults: [error.message], notes: [] };
    throw error;
  }
}

function compare(
  answer: Answer,
  { wanted, forbidden, isPartial }: Expectation,
  isSame: (written: string, found: string) => boolean,
  allowsExtra: boolean,
): Pick<Verdict, "faults" | "notes"> {
  const found = answer.map(({ output }) => output);
  const isAmong = (written: Set<string>, output: string): boolean => [...written].some((text) => isSame(text, output));
  const listed = (what: string, texts: readonly string[]): string[] =>
    texts.length > 0 ? [`${what}: ${texts.join(", ")}`] : [];
  const missing = [...wanted].filter((text) => !found.some((output) => isSame(text, output)));
  const extra = listed(
    "extra",
    found.filter((output) => !isAmong(wanted, output) && !isAmong(forbidden, output)),
  );
  // A case that only forbids says nothing of the other results.
  const mindsExtra = !allowsExtra && !isPartial && (wanted.size > 0 || forbidden.size === 0);
  const isUndecided = answer.cutOff !== undefined && (mindsExtra || forbidden.size > 0 || missing.length > 0);
  const faults = [
    ...listed("missing", missing),
    ...listed(
      "forbidden",
      found.filter((output) => isAmong(forbidden, output)),
    ),
    ...(mindsExtra ? extra : []),
    ...(isUndecided ? [`undecided: ${answer.cutOff?.message}`] : []),
  ];
  return { faults, notes: mindsExtra || isPartial || wanted.size === 0 ? [] : extra };
}

/** Whether the grammar has just this pair, in both directions. */
export function hasPair(morphology: Tested, analysis: string, form: string): boolean {
  const isPaired = (): boolean =>
    morphology.generate(analysis).some(({ output }) => output === form) &&
    morphology.analyze(form).some(({ output }) => morphology.isSameAnalysis(analysis, output));
  return unless([InputError], isPaired) ?? false;
}

/** Generates from each analysis and analyzes each form. Words are so often ambiguous that extra analyses fail only if `isExact`. */
function checkForms(morphology: Tested, cases: readonly FormCase[], isExact: boolean): Verdict[] {
  const [byAnalysis, byForm] = [new Map<string, Expectation>(), new Map<string, Expectation>()];
  const entry = (table: Map<string, Expectation>, input: string, at: Position): Expectation =>
    table.set(input, table.get(input) ?? { at, wanted: new Set(), forbidden: new Set() }).get(input) as Expectation;
  for (const { analysis, forms, isPartial, at } of inDirection(cases, "generate")) {
    const generation = entry(byAnalysis, analysis, at);
    generation.isPartial ||= isPartial;
    for (const { text, isForbidden } of forms) generation[isForbidden ? "forbidden" : "wanted"].add(text);
  }
  for (const { analysis, forms, at } of inDirection(cases, "analyze")) {
    for (const { text, isForbidden } of forms)
      entry(byForm, text, at)[isForbidden ? "forbidden" : "wanted"].add(analysis);
  }
  const isSameWord = (written: string, found: string): boolean => written.normalize() === found.normalize();
  const isSameAnalysis = (written: string, found: string): boolean =>
    morphology.isSameAnalysis(written.normalize(), found.normalize());
  return [
    ...[...byAnalysis].map(([analysis, expected]) =>
      verdictOn(`generate ${analysis}`, expected.at, () =>
        compare(morphology.generate(analysis), expected, isSameWord, false),
      ),
    ),
    ...[...byForm].map(([form, expected]) =>
      verdictOn(`analyze ${form}`, expected.at, () =>
        compare(morphology.analyze(form), expected, isSameAnalysis, !isExact),
      ),
    ),
  ];
}

/** A tool that reads running text copies a word's capitals to its lemmas, so those do not count. */
function checkWord(morphology: Tested, { word, analyses, isPartial, at }: WordCase): Verdict {
  const isSame = (written: string, found: string): boolean =>
    written.normalize().toLowerCase() === found.normalize().toLowerCase();
  const expected = {
    at,
    wanted: new Set(analyses),
    forbidden: new Set<string>(),
    isPartial: isPartial && analyses.length > 0,
  };
  return verdictOn(`analyze ${word}`, at, () => compare(morphology.analyzeToken(word), expected, isSame, false));
}

function checkPairs(morphology: Tested, { pairs, isPositive, at }: PairCase): Verdict {
  return verdictOn(`pairs ${[pairs].flat().join(" / ")}`, at, () => {
    const objections = morphology
      .judgePairs(pairs)
      .map(({ name, text }) => (name === undefined ? text : `${name} ${text}`));
    return { faults: isPositive ? objections : objections.length === 0 ? ["no rule rejects this"] : [], notes: [] };
  });
}

/** The verdicts on the cases of forms, of words, and of pairs. If it `isExact`, an analysis that no case lists is a fault. */
export function checkCases(morphology: Tested, cases: readonly Case[], isExact: boolean): Verdict[] {
  const [forms, pairs] = [cases.filter((one) => "forms" in one), cases.filter((one) => "pairs" in one)];
  const words = distinctBy(
    cases.filter((one) => "word" in one),
    ({ word, analyses }) => [word, ...analyses].join("\n"),
  );
  return [
    ...checkForms(morphology, forms, isExact),
    ...words.map((one) => checkWord(morphology, one)),
    ...pairs.map((one) => checkPairs(morphology, one)),
  ];
}
