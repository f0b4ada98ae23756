import { LimitError } from "../../fsa/core/limits";
import { type CutOff, limitReached } from "../../fsa/lookup/answer";
import { chainTo, groupsOf } from "../../fsa/tables/collections";
import type { Limits } from "../source/context";
import { type Decidability, decidabilityOf, isReversible } from "./decidability";
import { type Edge, FeatureGraph } from "./feature-graph";
import { type DerivedForm, FormSearch } from "./form-search";
import { Letters } from "./letters";
import { Meter, type Rewriting, rewritings } from "./rewriting";
import { type Analogy, type AnalogyData, charactersOf, type ListedForm } from "./syntax";

type Neighbour = Pick<DerivedForm, "text" | "bundle" | "analogy">;

/** The forms that a search found, each as the end of a forward derivation. They are all there unless it was cut off. */
export interface Findings {
  readonly forms: DerivedForm[];
  cutOff?: CutOff;
}

const UNBOUNDED = { maxDepth: Infinity, maxLength: Infinity };

/** Forward and backward derivation. */
export class Deriver {
  readonly graph: FeatureGraph;
  readonly decidability: Decidability;
  readonly meter: Meter;
  /** The lexicon, by lemma and by string. */
  readonly lexicon: ReadonlyMap<string, DerivedForm[]>;
  private readonly byText: ReadonlyMap<string, DerivedForm[]>;
  /** The forms that are listed for another entry, by their features and lemma. */
  private readonly blockers: ReadonlyMap<string, DerivedForm[]>;
  private readonly rewriting: Rewriting;
  private readonly irreversible: ReadonlySet<Analogy>;
  /** How many analyses the features allow any word. A search that has found them all is complete. */
  private readonly possibleAnalyses: number;

  constructor(
    data: AnalogyData,
    private readonly limits: Limits,
  ) {
    this.graph = new FeatureGraph(data, limits);
    this.decidability = decidabilityOf(this.graph);
    this.meter = new Meter(limits.maxSteps);
    this.rewriting = { letters: new Letters(data.letters), characters: charactersOf(data), meter: this.meter };
    this.irreversible = new Set(data.analogies.filter((analogy) => !isReversible(analogy)));
    const forms = data.lexicon.map((entry) => this.lexicalForm(entry));
    this.lexicon = groupsOf(forms, ({ origin }) => String(origin));
    this.byText = groupsOf(forms, ({ text }) => text);
    this.blockers = groupsOf(
      forms.filter(({ entry }) => entry?.lemma !== undefined),
      ({ bundle, origin }) => `${bundle} ${origin}`,
    );
    const bundlesAfter = (forms: DerivedForm[]): Set<number> =>
      new Set(forms.flatMap(({ bundle }) => [...this.graph.reachableFrom(bundle)]));
    this.possibleAnalyses = [...this.lexicon.values()].reduce((sum, forms) => sum + bundlesAfter(forms).size, 0);
  }

  /** The strings that an analogy gives for one string. */
  apply({ source, result }: Analogy, text: string): string[] {
    const { rewriting } = this;
    const inside = rewriting.letters.long.length > 0 ? rewriting.letters.insides(text) : undefined;
    return rewritings(source.pattern, result.pattern, text, rewriting, inside);
  }

  /** The strings for which an analogy gives this one. It has none here if they are endless. */
  sourcesOf(analogy: Analogy, text: string): string[] {
    if (this.irreversible.has(analogy)) return [];
    const sources = rewritings(analogy.result.pattern, analogy.source.pattern, text, this.rewriting);
    // Two pieces of a result may have run together into one letter, so only going forward can tell where its letters were.
    return this.rewriting.letters.long.length > 0
      ? sources.filter((source) => this.apply(analogy, source).includes(text))
      : sources;
  }

  /** The listed form that keeps analogies from giving a lemma these features. */
  blockerOf(lemma: string, bundle: number): DerivedForm | undefined {
    return this.blockers.size === 0 ? undefined : this.blockers.get(`${bundle} ${lemma}`)?.[0];
  }

  /** Follows only the analogies whose features can lead to `goal`, if there is one. */
  forward(goal?: number, longest = 0): FormSearch {
    const bounds = this.decidability.case === "finite" ? UNBOUNDED : this.boundsFor(longest);
    return new FormSearch((form) => this.formsAfter(form, goal), bounds);
  }

  private *formsAfter({ text, bundle, origin }: DerivedForm, goal: number | undefined): Generator<Neighbour> {
    const { graph } = this;
    for (const { analogy, to } of graph.outOf[bundle]) {
      if ((goal !== undefined && !graph.reachableFrom(to).has(goal)) || this.blockerOf(String(origin), to)) continue;
      for (const derived of this.apply(analogy, text)) yield { text: derived, bundle: to, analogy };
    }
  }

  /** The first forms of a lemma on the way to some features. */
  formsTowards(lemma: string, goal: number, most: number): DerivedForm[] {
    const forms: DerivedForm[] = [];
    this.meter.refill();
    for (const form of this.forward(goal, lemma.length).from(this.lexicon.get(lemma) ?? []))
      if (forms.push(form) === most) break;
    return forms;
  }

  generate(lexical: string, goal: number | undefined): Findings {
    const starts = goal === undefined ? [] : (this.lexicon.get(lexical) ?? []);
    return this.collect(this.forward(goal, lexical.length), starts, (form) => (form.bundle === goal ? [form] : []));
  }

  analyzeForward(word: string): Findings {
    const search = this.forward(undefined, word.length);
    return this.collect(
      search,
      [...this.lexicon.values()].flat(),
      (form) => (form.text === word ? [form] : []),
      this.possibleAnalyses,
    );
  }

  /** Derives backward from the word. If that meets an analogy that cannot run backward, forward search has to decide. */
  analyze(word: string): Findings {
    const backward = this.backward(word);
    if (backward.cutOff === undefined && !backward.isStuck) return backward;
    // Forward search may also run out of forms where backward search did not.
    const forward = this.analyzeForward(word);
    return { forms: [...backward.forms, ...forward.forms], cutOff: forward.cutOff };
  }

  /**
   * What is blocked depends on the lemma, which is known only on arrival. A derivation that then proves blocked may have hidden
   * another that is not, so the search is made again for that `lemma` alone.
   */
  private backward(word: string, lemma?: string): Findings & { isStuck: boolean } {
    const { graph, irreversible } = this;
    let isStuck = false;
    const sourcesOf = (analogy: Analogy, text: string): string[] => {
      isStuck ||= irreversible.has(analogy) && rewritings(analogy.result.pattern, [], text, this.rewriting).length > 0;
      return this.sourcesOf(analogy, text);
    };
    const edgesInto = (bundle: number): Edge[] =>
      lemma !== undefined && this.blockerOf(lemma, bundle) ? [] : graph.into[bundle];
    function* neighbours({ text, bundle }: DerivedForm): Generator<Neighbour> {
      for (const { analogy, from } of edgesInto(bundle))
        for (const earlier of sourcesOf(analogy, text)) yield { text: earlier, bundle: from, analogy };
    }
    const doubtful = new Set<string>();
    const isKept = (form: DerivedForm): boolean => {
      const own = String(form.origin);
      if (lemma !== undefined) return own === lemma;
      const isBlocked = chainTo(form).some(({ analogy, bundle }) => analogy && this.blockerOf(own, bundle));
      if (isBlocked) doubtful.add(own);
      return !isBlocked;
    };
    const search = new FormSearch(
      neighbours,
      this.decidability.case === "general" ? this.boundsFor(word.length) : UNBOUNDED,
    );
    const starts = graph.bundles.map((_bundle, bundle) => ({ text: word, bundle, origin: bundle, depth: 0 }));
    const found = this.collect(search, starts, (form) => this.turnRound(form).filter(isKept), this.possibleAnalyses);
    const all = [found, ...Array.from(doubtful, (own) => this.backward(word, own))];
    return { forms: all.flatMap(({ forms }) => forms), cutOff: all.find(({ cutOff }) => cutOff)?.cutOff, isStuck };
  }

  private lexicalForm(entry: ListedForm): DerivedForm {
    return { text: entry.text, bundle: this.graph.bundleOf(entry), origin: entry.lemma ?? entry.text, depth: 0, entry };
  }

  /** An input is never too long to be searched for. */
  private boundsFor(length: number): Pick<Limits, "maxDepth" | "maxLength"> {
    return { maxDepth: this.limits.maxDepth, maxLength: Math.max(this.limits.maxLength, length) };
  }

  /** The forward derivations for a backward one, from each entry at which it has arrived. */
  private turnRound(arrived: DerivedForm): DerivedForm[] {
    const entries = this.byText.get(arrived.text)?.filter(({ bundle }) => bundle === arrived.bundle) ?? [];
    const derive = (form: DerivedForm, { before, analogy }: DerivedForm): DerivedForm =>
      before === undefined
        ? form
        : {
            text: before.text,
            bundle: before.bundle,
            origin: form.origin,
            depth: form.depth + 1,
            before: form,
            analogy,
          };
    return entries.map((entry) => chainTo(arrived).reduceRight(derive, entry));
  }

  /** Keeps what `pick` makes of each form, and stops once it has found as many analyses as there can be. */
  private collect(
    search: FormSearch,
    starts: Iterable<DerivedForm>,
    pick: (form: DerivedForm) => DerivedForm[],
    enough = Infinity,
  ): Findings {
    const { maxResults } = this.limits;
    const forms: DerivedForm[] = [];
    const analyses = new Set<string>();
    this.meter.refill();
    try {
      for (const reached of search.from(starts)) {
        for (const form of pick(reached)) {
          if (forms.push(form) > maxResults) return { forms, cutOff: limitReached("maxResults", maxResults) };
          if (analyses.add(`${form.bundle} ${form.origin}`).size === enough) return { forms };
        }
      }
      return { forms, cutOff: search.cutOff };
    } catch (error) {
      if (error instanceof LimitError) return { forms, cutOff: limitReached(error.limit, error.value) };
      throw error;
    }
  }
}
