import { InputError } from "../source/diagnostics";
import type { DmData, Item } from "./resolve";
import { bundleText, featureOf } from "./syntax";

/** A legal bundle of features, as syntax delivers it. */
export interface Bundle {
  readonly id: number;
  readonly features: readonly string[];
  readonly text: string;
  /** The kinds of node that it may stand for, by their labels in the input automaton. */
  readonly kinds: number[];
  /** The items whose target subsumes it, in the order of the list. No other item can ever be inserted in it. */
  readonly rivals: Item[];
}

export interface SpellOut {
  readonly inserted: readonly Item[];
  /** The features that no item consumed. */
  readonly left: readonly string[];
}

const subsumes = (general: readonly string[], specific: readonly string[]): boolean =>
  general.every((feature) => specific.includes(feature));

/** Whether an item's contexts hold. A context is always a bundle as syntax delivered it, and at either end there is none. */
export function fitsBetween({ after, before }: Item, left: Bundle | undefined, right: Bundle | undefined): boolean {
  return subsumes(after, left?.features ?? []) && subsumes(before, right?.features ?? []);
}

export const afterDeleting = ({ deletes }: Item, features: readonly string[]): string[] =>
  features.filter((feature) => !deletes.includes(feature));

/** Iterated insertion: each item in turn that matches what is left of the bundle goes in, and consumes features. */
export function spellOut(left: Bundle | undefined, bundle: Bundle, right: Bundle | undefined): SpellOut {
  const inserted: Item[] = [];
  let features = bundle.features;
  for (const item of bundle.rivals) {
    if (!subsumes(item.target, features) || !fitsBetween(item, left, right)) continue;
    inserted.push(item);
    features = afterDeleting(item, features);
  }
  return { inserted, left: features };
}

/** A stem can only start the string, and an affix can only join a string that has started. */
export function attach({ placement, form }: Item, string: string): string {
  if (string === "") return placement === "stem" ? form : "";
  if (placement === "prefix") return form + string;
  return placement === "suffix" ? string + form : string;
}

export function itemText({ placement, form, target }: Item): string {
  return `/${placement === "suffix" ? "-" : ""}${form || "∅"}${placement === "prefix" ? "-" : ""}/ ${bundleText(target)}`;
}

const keyOf = (features: readonly string[]): string => [...features].sort().join(" ");

/** The legal bundles and the vocabulary items, indexed for each other. */
export class Vocabulary {
  readonly bundles: Bundle[] = [];
  private readonly byKey = new Map<string, Bundle>();
  private readonly literals: ReadonlySet<string>;
  private readonly mustBeConsumed: ReadonlySet<string>;

  constructor({ literals, kinds, mustBeConsumed, items }: DmData) {
    this.literals = new Set(literals);
    this.mustBeConsumed = new Set(mustBeConsumed);
    const having = new Map(literals.map((literal): [string, Bundle[]] => [literal, []]));
    for (const [index, { bundles }] of kinds.entries()) {
      for (const features of bundles) {
        let bundle = this.byKey.get(keyOf(features));
        if (bundle === undefined) {
          bundle = { id: this.bundles.length, features, text: bundleText(features), kinds: [], rivals: [] };
          this.bundles.push(bundle);
          this.byKey.set(keyOf(features), bundle);
          for (const feature of features) having.get(feature)?.push(bundle);
        }
        if (!bundle.kinds.includes(index + 1)) bundle.kinds.push(index + 1);
      }
    }
    for (const item of items) {
      // Looking only at the bundles with the item's rarest feature keeps this linear in the number of stems.
      const [fewest] = item.target.map((feature) => having.get(feature) ?? []).sort((a, b) => a.length - b.length);
      for (const bundle of fewest) if (subsumes(item.target, bundle.features)) bundle.rivals.push(item);
    }
  }

  /** The features left that had to be consumed. Any one of them makes the form ineffable. */
  unconsumed({ left }: SpellOut): string[] {
    return left.filter((feature) => this.mustBeConsumed.has(feature));
  }

  /** The word for an input list, or undefined if it is ineffable. */
  generate(list: readonly Bundle[]): string | undefined {
    let string = "";
    for (const [index, bundle] of list.entries()) {
      const result = spellOut(list[index - 1], bundle, list[index + 1]);
      if (this.unconsumed(result).length > 0) return undefined;
      for (const item of result.inserted) string = attach(item, string);
    }
    return string;
  }

  /** The bundles of an analysis, each as its features if no node has that bundle. Throws an `InputError` if it is malformed. */
  read(analysis: string): (Bundle | string[])[] {
    const stray = analysis.replace(/\[[^[\]]*\]/g, (bundle) => " ".repeat(bundle.length)).search(/\S/);
    if (stray >= 0)
      throw new InputError(`at character ${stray + 1}: an analysis is a row of bundles, such as [+root] [+agr -pl]`);
    return [...analysis.matchAll(/\[([^\]]*)\]/g)].map(([, inside]) => {
      const features = [...new Set(inside.match(/\S+/g))];
      const bundle = this.byKey.get(keyOf(features));
      if (bundle !== undefined) return bundle;
      const unknown = features.find((feature) => !this.literals.has(feature));
      if (unknown !== undefined) throw new InputError(`${unknown} is not a feature of this grammar`);
      if (new Set(features.map(featureOf)).size < features.length)
        throw new InputError(`${bundleText(features)} contradicts itself`);
      return features;
    });
  }
}

export const listText = (list: readonly Bundle[]): string => list.map(({ text }) => text).join(" ");
