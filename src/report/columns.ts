import { widthOf } from "../../compile/source/excerpt";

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
