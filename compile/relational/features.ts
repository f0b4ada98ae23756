import type { Features } from "../../fsa/lookup/answer";
import { MORPHEME_BOUNDARY, type Morpheme, type RelationalSyntax } from "./syntax";

export function hasAll(stem: Features, needs: Features): boolean {
  for (const name in needs) if (stem[name] !== needs[name]) return false;
  return true;
}

export const mayEndWith = (stem: Features, words: RelationalSyntax["words"]): boolean =>
  words.length === 0 || words.some(({ features }) => hasAll(stem, features));

/** The features after an affix, if the stem has those that it needs, and no other that it adds. */
export function attach(stem: Features, { features: needs, adds }: Morpheme): Features | undefined {
  if (!hasAll(stem, needs)) return undefined;
  for (const name in adds) if (Object.hasOwn(stem, name) && !Object.hasOwn(needs, name)) return undefined;
  return { ...stem, ...adds };
}

export const featureKey = (features: Features): string => JSON.stringify(Object.entries(features).sort());

export const featureText = (features: Features): string =>
  `{${Object.entries(features)
    .map((entry) => entry.join("="))
    .join(", ")}}`;

/** The morphemes from `first` to `last`, built up around a root. */
interface Stem {
  readonly root: Morpheme;
  readonly first: number;
  readonly last: number;
  readonly features: Features;
}

function distinct<V>(values: V[], keyOf: (value: V) => string): V[] {
  return values.length < 2 ? values : [...new Map(values.map((value) => [keyOf(value), value])).values()];
}

/** Gives the features of each way in which the lexicon has a lexical string. Stems grow by one affix a round, at either end. */
export function featureReader({ morphemes, words }: RelationalSyntax): (lexical: string) => Features[] {
  const byForm = new Map<string, Morpheme[]>();
  for (const morpheme of morphemes) {
    if (!byForm.get(morpheme.form)?.push(morpheme)) byForm.set(morpheme.form, [morpheme]);
  }
  return (lexical) => {
    const pieces = lexical.split(MORPHEME_BOUNDARY).map((form) => byForm.get(form) ?? []);
    let stems: Stem[] = [];
    pieces.forEach((homophones, at) => {
      for (const root of homophones)
        if (root.kind === "root") stems.push({ root, first: at, last: at, features: root.features });
    });
    for (let size = 1; size < pieces.length; size++) {
      const longer: Stem[] = [];
      for (const { root, first, last, features: inner } of stems) {
        for (const affix of pieces[first - 1] ?? []) {
          const features = affix.kind === "prefix" && attach(inner, affix);
          if (features) longer.push({ root, first: first - 1, last, features });
        }
        for (const affix of pieces[last + 1] ?? []) {
          const features = affix.kind === "suffix" && attach(inner, affix);
          if (features) longer.push({ root, first, last: last + 1, features });
        }
      }
      stems = distinct(longer, ({ root, first, features }) => `${first} ${featureKey(features)} ${root.form}`);
    }
    return distinct(
      stems
        .filter(({ features }) => mayEndWith(features, words))
        .map(({ root, features }): Features => ({ ...root.features, root: root.form, ...features })),
      featureKey,
    );
  };
}
