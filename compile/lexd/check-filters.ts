import { withinBudget } from "../../fsa/core/limits";
import { groupsOf } from "../../fsa/tables/collections";
import type { Context } from "../source/context";
import { KnownNames } from "../source/nearest-name";
import type { PatternMachines } from "./patterns";
import { isAnonymous, type LexdSyntax, maySkip, namesOf, type PatternLine, tokensIn } from "./syntax";

/** Warns of the filters in these lines that nothing meets, and of those that name a tag which no entry has. */
export function checkFilters(
  lines: readonly PatternLine[],
  { lexicons }: LexdSyntax,
  machines: PatternMachines,
  { diagnostics }: Context,
): void {
  const tags = new Set<string>();
  for (const { entries } of lexicons.values())
    for (const { segments } of entries) for (const segment of segments) for (const tag of segment.tags) tags.add(tag);
  const known = new KnownNames(tags);
  for (const [at, tokens] of groupsOf(
    lines.flatMap(({ slots }) => tokensIn(slots)),
    (token) => token.at,
  )) {
    const named = tokens.flatMap(({ filter }) => [...filter.required, ...filter.forbidden]);
    if (named.length === 0) continue;
    const unknown = named.find((tag) => !tags.has(tag));
    const hint = unknown === undefined ? "" : `no entry has the tag ${unknown}${known.suggestion(unknown)}`;
    const isMet = tokens.some(
      (token) => withinBudget(() => machines.ofToken(token, token.filter) !== undefined) ?? true,
    );
    const name = namesOf(tokens[0])
      .map((one) => (isAnonymous(one) ? "these brackets" : one))
      .join(":");
    // In lexd a quantifier does not make up for a token that has no words.
    const effect = maySkip(tokens[0].quantifier) ? `, so no word passes here, despite the ${tokens[0].quantifier}` : "";
    if (!isMet)
      diagnostics.warn(
        "unmet-filter",
        `${name}[${named}]`,
        at,
        `nothing in ${name} meets this filter${effect}${hint && `: ${hint}`}`,
      );
    else if (unknown !== undefined) diagnostics.warn("unmet-filter", unknown, at, hint);
  }
}
