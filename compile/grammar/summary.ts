import type { Answer } from "../../fsa/lookup/answer";
import { distinctBy } from "../../fsa/tables/collections";
import {
  type Account,
  bothSides,
  type Derivation,
  type Explanation,
  type Question,
  type Reason,
  type Step,
  type Summary,
} from "./explanation";

/** A verdict names this many rules or results, and counts the rest. */
const MOST_NAMED = 4;
const MOST_BLAMED = 3;

const MOST_PLAUSIBLE_FAULTS = 2;

/** What the reasons of an alignment say better. */
const RETOLD = new Set(["lexical", "rule", "rejection"]);

/** A summary may be cut short, so suspects come first in it, and items that lost last. */
const RANKS: Readonly<Record<string, number>> = { suspect: -1, lost: 1 };

export function listed(items: readonly string[], most: number = MOST_NAMED): string {
  const distinct = [...new Set(items)];
  const shown = distinct.length > most ? [...distinct.slice(0, most), `${distinct.length - most} more`] : distinct;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export function titleOf({ analysis, word, succeeds }: Derivation): string {
  if (analysis !== undefined && word !== undefined)
    return `${analysis} ${succeeds ? "gives" : "does not give"} ${word}`;
  return analysis === undefined ? `${word} has no analysis` : `${analysis} gives no word`;
}

function tellingSteps(steps: readonly Step[]): Step[] {
  const isAligned = steps.some(({ columns }) => columns !== undefined);
  const isRetold = ({ kind }: Step, index: number): boolean =>
    isAligned && (RETOLD.has(kind) || (kind === "stage" && followsAlignment(steps.slice(0, index))));
  // A pattern comes back to an entry for each of its columns and sides.
  const hasPatterns = steps.some(({ kind }) => kind === "pattern");
  return distinctBy(steps, (step) =>
    hasPatterns && step.kind === "entry" ? JSON.stringify(step.location) + step.isEmpty : step,
  )
    .filter((step) => !step.isEmpty && !isRetold(step, steps.indexOf(step)))
    .sort((first, second) => (RANKS[first.kind] ?? 0) - (RANKS[second.kind] ?? 0));
}

const followsAlignment = (before: readonly Step[]): boolean =>
  before.findLast(({ kind }) => kind !== "rule")?.kind === "pairs";

/** Derivations that differ only in empty steps are one, and so are analyses with one alignment. */
function accountsOf(derivations: readonly Derivation[]): Account[] {
  const accounts = new Map<string, Account & { alike: string[] }>();
  for (const derivation of derivations) {
    const { analysis, word } = derivation;
    const steps = tellingSteps(derivation.steps);
    const isAligned = steps.some(({ columns }) => columns !== undefined);
    const key = JSON.stringify([
      word,
      isAligned ? steps.filter(({ kind }) => kind !== "entry" && kind !== "pattern") : [analysis, steps],
    ]);
    const same = accounts.get(key);
    if (same === undefined) accounts.set(key, { ...derivation, steps, alike: [] });
    else if (analysis !== undefined && analysis !== same.analysis && !same.alike.includes(analysis))
      same.alike.push(analysis);
  }
  return [...accounts.values()];
}

const reasonsOf = ({ steps }: Derivation): Reason[] => steps.flatMap(({ reasons = [] }) => reasons);
const ruleNames = (reasons: readonly Reason[]): string[] =>
  reasons.flatMap(({ rules }) => rules.slice(0, 1)).map(({ name }) => `"${name}"`);

/** What stands against a near miss, in a clause. */
function obstacle({ steps }: Account): string | undefined {
  for (const { kind, name, text, columns = [], reasons = [] } of steps) {
    if (kind === "failure") return text;
    if (kind === "flag") return `the flag ${name} ${text}`;
    if (kind === "winner") return `the best candidate is ${name}`;
    const rejections = reasons.filter((reason) => reason.kind === "rejected");
    if (rejections.length === 0) continue;
    // Where no rule for a pair allows it, any of them may be the one at fault.
    const names = new Set([
      ...ruleNames(rejections),
      ...rejections.flatMap(({ rules }) => rules.map((rule) => `"${rule.name}"`)),
    ]);
    const pairs = rejections.map(({ column }) => (columns[column] ? bothSides(columns[column]) : "the word's end"));
    return `${listed([...names], MOST_BLAMED)} ${names.size === 1 ? "rejects" : "reject"} ${listed(pairs)}`;
  }
  return undefined;
}

/** `whole` is the answer to a lookup, where the accounts cover only some of it. */
function claimOf({ analysis, word }: Question, accounts: readonly Account[], whole?: Answer): string {
  const rest = whole?.map(({ output }) => output) ?? [];
  const claim =
    analysis === undefined
      ? `${word} is ${listed([...accounts.flatMap((one) => [one.analysis ?? "", ...one.alike]), ...rest], 2)}`
      : `${analysis} gives ${listed([...accounts.map((one) => one.word ?? ""), ...rest])}`;
  return whole?.cutOff === undefined ? claim : `${claim}, and perhaps others`;
}

function verdictOf(question: Question, accounts: readonly Account[], whole?: Answer): string {
  const [first] = accounts;
  if (!first?.succeeds) {
    const obstacles = accounts.flatMap((account) => obstacle(account) ?? []);
    const title = titleOf({ ...question, succeeds: false, steps: [] });
    if (obstacles.length === 0) return title;
    // Where an analysis gives no word at all, the rules that stop its several alignments do so together.
    return `${title}: ${question.word === undefined ? listed(obstacles, 2) : obstacles[0]}`;
  }
  const claim = claimOf(question, accounts, whole);
  const named = (kind: Reason["kind"]): string[] =>
    ruleNames(accounts.flatMap(reasonsOf).filter((reason) => reason.kind === kind));
  const [by, without] = [named("allowed"), named("unforced")];
  return [claim, by.length > 0 && `by ${listed(by)}`, without.length > 0 && `left alone by ${listed(without)}`]
    .filter(Boolean)
    .join(", ");
}

/** What a summary may ask of the grammar beside the derivations. */
export interface Neighbourhood {
  analyze(word: string): Answer;
  generate(analysis: string): Answer;
  wordsNear(word: string): string[];
}

/** Undefined if the question names both sides, and so has no list of results. */
function answerTo({ analysis, word }: Question, around: Neighbourhood): Answer | undefined {
  if (analysis === undefined) return around.analyze(word);
  return word === undefined ? around.generate(analysis) : undefined;
}

export function summarize(
  question: Question,
  { derivations, instead = [], cutOff }: Explanation,
  around: Neighbourhood,
): Summary {
  const accounts = accountsOf(derivations);
  const succeeds = accounts.some((account) => account.succeeds);
  const whole = succeeds && cutOff !== undefined ? answerTo(question, around) : undefined;
  const summary = { succeeds, verdict: verdictOf(question, accounts, whole), accounts };
  if (succeeds || question.analysis !== undefined || accounts.length === 0)
    return { ...summary, instead: [...new Set(instead.flatMap(({ word }) => word ?? []))], suggestions: [] };
  const [nearest] = accounts;
  const suggestions = around.wordsNear(question.word);
  // An analysis that many rules reject is a wild guess, and a known word nearby says more.
  if (suggestions.length > 0 && new Set(reasonsOf(nearest).map(({ column }) => column)).size > MOST_PLAUSIBLE_FAULTS) {
    const verdict = `${question.word} has no analysis: the nearest known word is ${suggestions[0]}`;
    return { succeeds, verdict, accounts: [], instead: [], suggestions };
  }
  const words = nearest.analysis === undefined ? [] : around.generate(nearest.analysis);
  return { ...summary, instead: words.map(({ output }) => output), suggestions };
}
