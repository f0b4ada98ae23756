import { countWords, load, type Morphology } from "../src";
import { misspellings, wordsIn } from "./misspellings";

/** How often the right word comes first, with no counts and with those of the first half of a text. The mistakes are from the second half. */
export function rankingReport(plain: Morphology, text: string): string {
  const lines = text.split("\n");
  const [first, second] = [lines.slice(0, lines.length >> 1), lines.slice(lines.length >> 1)].map((half) =>
    half.join("\n"),
  );
  const mistakes = [...misspellings(plain, wordsIn(second))];
  const weighted = load(plain.save({ frequencies: countWords(plain, first) }));
  const score = (morphology: Morphology): string => {
    const places = mistakes.map(([typed, meant]) =>
      morphology.suggest(typed).findIndex(({ output }) => output === meant),
    );
    const share = (count: number): string => `${((count * 100) / places.length).toFixed(1)}%`;
    return `${share(places.filter((place) => place === 0).length)} first, ${share(places.filter((place) => place >= 0).length)} listed`;
  };
  return `of ${mistakes.length} misspellings: ${score(plain)} with no counts; ${score(weighted)} with counts`;
}
