import { roundWeight } from "../weights/rounding";
import { type Answer, DEFAULT_SEARCH_LIMITS, mergeAnswers, type Result, type SearchLimits, toAnswer } from "./answer";
import type { TextLookup } from "./text-lookup";

export type Joining = "union" | "priority-union" | "composition";

/** Looks each result of `first` up in `next`, and adds the weights. `join` makes one result of the two. */
export function chainAnswers(
  first: Answer,
  next: (text: string) => Answer,
  limits: SearchLimits,
  join: (earlier: Result, later: Result) => Result = (_earlier, later) => later,
): Answer {
  const found: Result[] = [];
  let { cutOff } = first;
  for (const earlier of first) {
    const answer = next(earlier.output);
    cutOff ??= answer.cutOff;
    for (const later of answer)
      found.push({ ...join(earlier, later), weight: roundWeight(earlier.weight + later.weight) });
    if (found.length > limits.maxResults && toAnswer(found, limits).cutOff) break;
  }
  return toAnswer(found, limits, cutOff);
}

const passThrough = (before: Answer, lookup: Pick<TextLookup, "apply">): Answer =>
  chainAnswers(before, (text) => lookup.apply(text), DEFAULT_SEARCH_LIMITS);

/** Looks a text up in all the machines, in the first that knows it, or in each in turn. No joined machine is built. */
export function lookUpInSeveral(
  lookups: readonly Pick<TextLookup, "apply">[],
  joining: Joining,
): (text: string) => Answer {
  const inEach = (text: string): Answer[] => lookups.map((lookup) => lookup.apply(text));
  if (joining === "union") return (text) => mergeAnswers(inEach(text), DEFAULT_SEARCH_LIMITS);
  if (joining === "composition") return (text) => lookups.reduce(passThrough, [{ output: text, weight: 0 }]);
  return (text) => {
    for (const lookup of lookups) {
      const answer = lookup.apply(text);
      if (answer.length > 0 || answer.cutOff !== undefined) return answer;
    }
    return [];
  };
}
