import { lowerBound } from "../../../fsa/tables/sort";

/** A comment, a quoted string, a block of text, an anchor or tag, or a sign. */
const MARKED =
  /#.*|"(?:[^"\\]|\\.|\\\n)*"|'[^']*'|(?<=^( *)\S.*)[|>][-+\d]*(?:\n+\1 .*)+|[&!*][^\s,[\]{}]*|[-?:](?=\s)|[\s,[\]{}]/my;
const PLAIN = /.+?(?=:\s|\s#|$)|./msy;
const PLAIN_IN_BRACKETS = /.+?(?=:\s|\s#|[,[\]{}]|$)|./msy;

/**
 * Test files are written for PyYAML, which lets a comment touch a bracket or quote, and lets the lines of a list
 * or string start in any column. This adds the spaces that strict YAML wants there.
 */
export function strictYaml(lax: string): { text: string; laxOffset: (offset: number) => number } {
  let text = "";
  let copied = 0;
  /** For each insertion, where it starts in `text`, and where in `lax`. */
  const [starts, laxStarts, widths] = [[0], [0], [0]];
  for (const [offset, width] of missingSpaces(lax)) {
    text += lax.slice(copied, offset);
    starts.push(text.length);
    laxStarts.push(offset);
    widths.push(width);
    text += " ".repeat(width);
    copied = offset;
  }
  const sorted = Int32Array.from(starts);
  const laxOffset = (offset: number): number => {
    const last = lowerBound(sorted, 0, sorted.length, offset + 1) - 1;
    return laxStarts[last] + Math.max(offset - starts[last] - widths[last], 0);
  };
  return { text: text + lax.slice(copied), laxOffset };
}

function* missingSpaces(text: string): Generator<[offset: number, width: number]> {
  const tokenAt = (pattern: RegExp, offset: number): string | undefined => {
    pattern.lastIndex = offset;
    return pattern.exec(text)?.[0];
  };
  let depth = 0;
  let lineStart = 0;
  /** These wait for the brackets to close, so that an unclosed one is reported as it was written. */
  let waiting: [number, number][] = [];
  for (let at = 0; at < text.length; ) {
    const token = tokenAt(MARKED, at) ?? (tokenAt(depth > 0 ? PLAIN_IN_BRACKETS : PLAIN, at) as string);
    if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth = Math.max(depth - 1, 0);
    else if (token[0] === "#" && /\S/.test(text[at - 1] ?? "")) waiting.push([at, 1]);
    else if (depth > 0 || /^["']/.test(token)) {
      for (const { index } of token.matchAll(/\n/g))
        waiting.push([at + index + 1, (tokenAt(/[ ?-]*/y, lineStart) as string).length + 1]);
    } else if (token === "\n") lineStart = at + 1;
    at += token.length;
    if (depth > 0) continue;
    yield* waiting;
    waiting = [];
  }
}
