const WIDE =
  /[\u1100-\u115F\u2E80-\u303E\u3041-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]/gu;
const WITHOUT_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11FF]/gu;

/** How many columns of a terminal a text fills. */
export const widthOf = (text: string): number => [...text.replace(WITHOUT_WIDTH, "").replace(WIDE, "  ")].length;

export const padded = (text: string, width: number): string => text + " ".repeat(Math.max(width - widthOf(text), 0));

/** Lines of at most `width` columns, broken at spaces, and inside a word only if it fills more than a line. */
export function wrapped(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const lines = [""];
  for (const word of text.split(/(?<= )/)) {
    for (const piece of widthOf(word.trimEnd()) > width ? word : [word]) {
      if (widthOf(lines[lines.length - 1] + piece.trimEnd()) > width) lines.push(piece);
      else lines[lines.length - 1] += piece;
    }
  }
  return lines.map((line) => line.trimEnd());
}
