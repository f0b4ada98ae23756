/** Costs are whole numbers: a quarter of an edit for a slip of case or accent. */
export const SLIP = 1;
export const EDIT = 4;

/** A longer row of accents starts a new letter, so that a cycle of them is not free. */
export const MOST_ACCENTS = 3;

const ACCENT = String.raw`(?:(?=\p{Mn})\p{Diacritic})`;
const ACCENTS = new RegExp(ACCENT, "gu");
const LETTER = new RegExp(`.${ACCENT}{0,${MOST_ACCENTS}}`, "gsu");

/** Letters with a stroke, hook or tail that Unicode does not split off, each with what is typed in its place. */
const PLAIN = new Map(
  "øo łl đd ðd ħh ŧt ǥg ŋn ıi ɨi ʉu ɓb ɗd ƙk әа ғг ґг җж ҙз қк ҡк ңн ӈн ӄк ԓл өо ҫс ұу үу ҳх һх ҷч"
    .split(" ")
    .map(([marked, plain]) => [marked, plain]),
);

/** The characters of a text, each with the combining accents after it. */
export const accentedLetters = (text: string): string[] => text.match(LETTER) ?? [];

/** A letter in the forms that it is compared by. */
export interface Letter {
  readonly isSmall: boolean;
  /** Decomposed, and in lower case. */
  readonly small: string;
  /** That without accents, so empty for an accent alone. */
  readonly plain: string;
}

export function letterOf(text: string): Letter {
  const small = text.toLowerCase().normalize("NFD");
  const base = small.replace(ACCENTS, "");
  return { isSmall: text === text.toLowerCase(), small, plain: PLAIN.get(base) ?? base };
}

/** What it costs to type one letter for another. */
export function substitutionCost(meant: Letter, typed: Letter): number {
  if (meant.plain !== typed.plain) return EDIT;
  return (meant.small === typed.small ? 0 : SLIP) + (meant.isSmall === typed.isSmall ? 0 : SLIP);
}

export const isInCapitals = (text: string): boolean => /\p{Lu}.*\p{Lu}/su.test(text) && !/\p{Ll}/u.test(text);
