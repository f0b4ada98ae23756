import type { Mention, Outline } from "../source/outline";
import type { Source } from "../source/source";
import { BLANK_CLASS } from "./letters";
import { contentLines, HEADING } from "./parse";

const NAMES = "lexd names";
const NAME = String.raw`[^${BLANK_CLASS}:?*+|<>()[\]]+`;
const TOKEN = new RegExp(String.raw`(?<name>${NAME})(?:\??\(\d+\))?|[[\]]`, "gu");

/** The names in a line, which are the words outside its square brackets. */
function namesIn(text: string): RegExpExecArray[] {
  let depth = 0;
  // Inside brackets, an escaped sign or a long symbol may hold a bracket that does not count.
  const plain = text.replace(/\\.|(?<=\[[^\]]*)(?:<[^<> ]*>|\{[^{} ]*\})/g, (part) => "_".repeat(part.length));
  return [...plain.matchAll(TOKEN)].filter(({ 0: token, groups }) => {
    depth = Math.max(0, depth + Number(token === "[") - Number(token === "]"));
    return depth === 0 && groups?.name !== undefined;
  });
}

/** The files of a lexicon share their names, and lexicons share them with patterns. */
export function outlineLexd(source: Source): Outline {
  const mentions: Mention[] = [];
  let isInPattern = false;
  for (const { text, at } of contentLines(source)) {
    const keyword = HEADING.exec(text)?.[0];
    if (keyword !== undefined) isInPattern = keyword.startsWith("PATTERN");
    else if (!isInPattern) continue;
    for (const [place, { groups, index }] of namesIn(text).entries()) {
      if (keyword !== undefined && place === 0) continue;
      const isDeclared = keyword !== undefined && place === (keyword === "ALIAS" ? 2 : 1);
      const [start, name] = [at.offset + index, text.slice(index, index + (groups?.name.length ?? 0))];
      const kind = keyword === "PATTERN" ? "definition" : "lexicon";
      mentions.push({ name, space: NAMES, kind: isDeclared ? kind : undefined, start, end: start + name.length });
    }
  }
  return { mentions, space: NAMES };
}
