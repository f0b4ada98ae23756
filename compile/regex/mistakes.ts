import { errorAt } from "../source/diagnostics";
import type { Scanner } from "../source/scanner";

/** Mistakes that foma takes without a word, most of them by skipping a sign. Each has what foma does, and what to write. */
const MISTAKES: readonly (readonly [RegExp, (match: RegExpExecArray) => string])[] = [
  [
    /\^\{(\d+)\}/y,
    ([, count]) => `foma skips this ^ and reads {${count}} as text. To repeat ${count} times, write ^${count}`,
  ],
  [
    /\^/y,
    () => 'this ^ has no count, and foma skips it. To repeat, write ^2 or ^{2,3}; for the character, write %^ or "^"',
  ],
  [
    /\.[*+]/y,
    ([signs]) =>
      `foma skips this dot, so the ${signs[1]} repeats what stands before it. For any string, write ?${signs[1]}`,
  ],
  [
    /\.(?![.\]]|[oOxPp/#]\.)/y,
    () => 'this dot is no operator, and foma skips it. For any symbol, write ?; for a full stop, write %. or "."',
  ],
  [/@""/y, () => '@"" names no file: foma skips the @ and reads the empty string. For the character, write "@"'],
  [/@(?![-<>a-z"]|[A-Z]\.)/y, () => 'this @ is no operator, and foma skips it. For the character, write %@ or "@"'],
  [/[∀∃∈≤≥]/y, () => "foma's first-order logic is not read: write the constraint with $, ~ and =>"],
];

/** Throws if the scanner stands at one of those mistakes. */
export function refuseMistake(scanner: Scanner): void {
  if (!scanner.sees(/[\^.@∀∃∈≤≥]/y)) return;
  for (const [pattern, message] of MISTAKES) {
    pattern.lastIndex = scanner.offset;
    const match = pattern.exec(scanner.text);
    if (match !== null) throw errorAt(scanner.position, message(match), "unsupported");
  }
}
