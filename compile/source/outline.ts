import { unescapePercent } from "./scanner";
import type { Source } from "./source";

export type NameKind = "lexicon" | "set" | "definition" | "function" | "rule" | "feature";

/** A place where a name is written. */
export interface Mention {
  readonly name: string;
  /** Names in different spaces have nothing to do with each other. */
  readonly space: string;
  /** What it declares. With none it is a use of the name, or a plain symbol if nothing declares that. */
  readonly kind?: NameKind;
  readonly start: number;
  readonly end: number;
}

/** The names in a source, in order. They are found by their tokens alone, so that a syntax error hides none. */
export interface Outline {
  readonly mentions: readonly Mention[];
  /** The space of a name that is yet to be typed. */
  readonly space: string;
}

export const RULE_SPACE = "rules";

/**
 * The matches of `tokens`, a pattern with the flags `d` and `g`. A group called `use`, or after a kind, holds a name.
 * A match with no such group is passed over, as a comment must be.
 */
export function mentionsIn(text: string, tokens: RegExp, space: string, offset = 0): Mention[] {
  return [...text.matchAll(tokens)].flatMap(({ indices }) => {
    const found = Object.entries(indices?.groups ?? {}).find(([, range]) => range !== undefined);
    if (found === undefined) return [];
    const [group, [start, end]] = found;
    return {
      name: unescapePercent(text.slice(start, end)),
      space: group === "rule" ? RULE_SPACE : space,
      kind: group === "use" ? undefined : (group as NameKind),
      start: offset + start,
      end: offset + end,
    };
  });
}

/** Leaves out the uses of a function's parameters, from its name up to the `;` that ends it. */
export function withoutParameters(text: string, mentions: readonly Mention[]): Mention[] {
  let parameters: { names: readonly string[]; end: number } = { names: [], end: 0 };
  return mentions.filter(({ name, kind, start, end }) => {
    if (kind === "function") {
      const [whole, list] = /^\(([^);]*)(?:%.|"[^"\n]*"|[^;])*/.exec(text.slice(end)) as RegExpExecArray;
      parameters = { names: list.trim().split(/\s*,\s*/), end: end + whole.length };
    }
    return kind !== undefined || start >= parameters.end || !parameters.names.includes(name);
  });
}

/** The outline of a notation whose names hold in their own file only. */
export function outlineBy(tokens: RegExp): (source: Source) => Outline {
  return ({ name, text }) => ({ mentions: mentionsIn(text, tokens, name), space: name });
}
