import { ContinuationBuilder } from "../../fsa/continuations";
import { type Budget, checkBudget } from "../../fsa/limits";
import { minimize } from "../../fsa/minimize";
import { type Fst, PairAlphabet } from "../../fsa/pairs";
import { type Features, MORPHEME_BOUNDARY, type Morpheme, type RelationalSyntax } from "./syntax";

/** The features after a suffix, if the stem has those that it needs and none that it adds. So no suffix can repeat. */
function withSuffix(stem: Features, { features, adds }: Morpheme): Features | undefined {
  const hasNeeded = Object.entries(features).every(([name, value]) => stem[name] === value);
  return hasNeeded && !Object.keys(adds).some((name) => Object.hasOwn(stem, name)) ? { ...stem, ...adds } : undefined;
}

/** A set of features takes about this much of the state budget. */
const STATES_PER_FEATURE_SET = 100;

/** The lexical strings: a root, then suffixes. Each set of features is a lexicon that leads on by the suffixes that fit it. */
export function lexiconAutomaton({ roots, suffixes }: RelationalSyntax, budget: Budget): Fst {
  const pairs = new PairAlphabet();
  const entries = new ContinuationBuilder();
  const lexicons = new Map<string, [number, Features]>();
  const addEntry = (from: number, form: string, features: Features): void => {
    const key = JSON.stringify(Object.entries(features).sort());
    if (!lexicons.has(key)) lexicons.set(key, [lexicons.size + 1, features]);
    checkBudget("combining the suffixes", budget, lexicons.size * STATES_PER_FEATURE_SET);
    entries.startEntry(from);
    for (const character of form) entries.append(pairs.pair(pairs.symbol(character), pairs.symbol(character)));
    entries.endEntry((lexicons.get(key) as [number, Features])[0]);
  };
  for (const { form, features } of roots) addEntry(0, form, features);
  for (const [lexicon, features] of lexicons.values()) {
    for (const suffix of suffixes) {
      const next = withSuffix(features, suffix);
      if (next !== undefined) addEntry(lexicon, MORPHEME_BOUNDARY + suffix.form, next);
    }
  }
  const builder = entries.toBuilder(pairs, lexicons.size + 1);
  for (const [lexicon] of lexicons.values()) builder.setFinal(lexicon);
  return minimize(builder.build(), budget);
}

/** The features of each way in which the lexicon has this lexical string. */
export function featuresOf(lexical: string, { roots, suffixes }: RelationalSyntax): Features[] {
  const [root, ...endings] = lexical.split(MORPHEME_BOUNDARY);
  const spelled = (morphemes: readonly Morpheme[], form: string): Morpheme[] =>
    morphemes.filter((morpheme) => morpheme.form === form);
  return endings.reduce(
    (stems, ending) =>
      stems.flatMap((stem) =>
        spelled(suffixes, ending)
          .map((suffix) => withSuffix(stem, suffix))
          .filter((next): next is Features => next !== undefined),
      ),
    spelled(roots, root).map(({ features }): Features => ({ ...features, root })),
  );
}
