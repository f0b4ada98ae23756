import { DEAD, START } from "../core/automaton";
import { Builder } from "../core/builder";
import { type Fst, IDENTITY_SYMBOL, type Pair, PairAlphabet, pairsOf, UNKNOWN_SYMBOL } from "../core/pairs";
import { stepper } from "../core/stepper";
import { restrict } from "../ops/restrict";
import { trim } from "../ops/trim";
import { groupsOf } from "../tables/collections";
import { EDIT, letterOf, SLIP, substitutionCost } from "./letters";

/** A usual mistake: what is typed, what was meant, and how many edits it counts as. Either text may be empty. */
export interface Confusion {
  readonly typed: string;
  readonly meant: string;
  readonly cost: number;
}

/** A swap needs a state for each letter and an arc for each two, so only this many of the first letters can be swapped. */
const MOST_SWAPPED = 256;
/** The blocks of Unicode that have Latin, Greek and Cyrillic letters with accents. */
const ACCENTED_BLOCKS = [
  [0xc0, 0x52f],
  [0x1e00, 0x1fff],
];

/** A letter that is typed for another at less than the cost of an edit, or for itself. */
interface Slip extends Confusion {
  /** Whether the typed letter is one of the lexicon's, in some case, or such a letter with no accent. */
  readonly isCommon: boolean;
}

function slipsFor(letters: readonly string[]): Slip[] {
  const common = new Set(
    letters
      .flatMap((letter) => [letter, letterOf(letter).plain])
      .flatMap((letter) => [letter, letter.toLowerCase(), letter.toUpperCase()])
      .filter((letter) => [...letter].length === 1),
  );
  const accented = ACCENTED_BLOCKS.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_none, index) => String.fromCodePoint(first + index)),
  ).filter((letter) => /\p{L}/u.test(letter));
  const byPlain = groupsOf(new Set([...common, ...accented]), (letter) => letterOf(letter).plain);
  return letters.flatMap((meant) =>
    (byPlain.get(letterOf(meant).plain) ?? []).map((typed) => {
      const cost = substitutionCost(letterOf(meant), letterOf(typed)) / EDIT;
      return { typed, meant, cost, isCommon: common.has(typed) };
    }),
  );
}

/** A combining accent is no letter of its own, and a letter is the same in both of Unicode's normal forms. */
function accentConfusions(letters: readonly string[], slips: readonly Slip[]): Confusion[] {
  const known = new Set(letters);
  const isAccent = (character: string): boolean => letterOf(character).plain === "";
  const decomposed = (text: string): string[] => [...text.normalize("NFD")];
  const strays = new Set([...letters.flatMap(decomposed), ...slips.flatMap(({ typed }) => decomposed(typed))]);
  return [
    ...letters.filter(isAccent).map((meant) => ({ typed: "", meant, cost: SLIP / EDIT })),
    ...[...strays].filter(isAccent).map((typed) => ({ typed, meant: "", cost: SLIP / EDIT })),
    ...letters.map((meant) => ({ typed: meant.normalize("NFD"), meant, cost: 0 })),
    ...[...new Set(slips.map(({ typed }) => typed))]
      .filter((typed) => decomposed(typed).every((character) => known.has(character)))
      .map((typed) => ({ typed, meant: typed.normalize("NFD"), cost: 0 })),
  ].filter(({ typed, meant }) => typed !== meant);
}

/** Adds the edits, as loops at `home`. Where the model reads a small letter, the typed word has each of its `keys`. */
function addEdits(
  model: Builder<Pair>,
  home: number,
  { letters, slips, confusions }: { letters: readonly string[]; slips: readonly Slip[]; confusions: Confusion[] },
  keys: (letter: string) => readonly string[],
): void {
  const arc = (source: number, read: string, lower: string, weight: number, target: number): void => {
    for (const upper of read === "" ? [""] : keys(read)) model.addArc(source, { upper, lower, weight }, target);
  };
  // To replace a letter, the model first drops it. That takes arcs for each letter, and not for each two.
  const dropped = model.addState();
  for (const typed of [UNKNOWN_SYMBOL, ...pairsOf(model).sigma]) {
    arc(home, typed, "", 1, home);
    arc(home, typed, "", 1, dropped);
  }
  for (const meant of letters) {
    arc(home, "", meant, 1, home);
    arc(dropped, "", meant, 0, home);
  }
  for (const { typed, meant, cost } of slips) arc(home, typed, meant, cost, home);
  const swappable = new Set(letters.slice(0, MOST_SWAPPED));
  const inSwaps = slips.filter(({ meant, isCommon }) => isCommon && swappable.has(meant));
  for (const [held, firsts] of groupsOf(inSwaps, ({ meant }) => meant)) {
    const [holding, owing] = [model.addState(), model.addState()];
    for (const { typed, cost } of firsts) arc(home, typed, "", 1 + cost, holding);
    for (const { typed, meant, cost } of inSwaps) if (meant !== held) arc(holding, typed, meant, cost, owing);
    arc(owing, "", held, 0, home);
  }
  for (const { typed, meant, cost } of confusions) {
    const [above, below] = [[...typed], [...meant]];
    const length = Math.max(above.length, below.length);
    for (let index = 0, source = home; index < length; index++) {
      const target = index === length - 1 ? home : model.addState();
      arc(source, above[index] ?? "", below[index] ?? "", index === 0 ? cost : 0, target);
      source = target;
    }
  }
}

/** A confusion holds in both normal forms, and with a capital, which is a slip unless it was meant. */
function variantsOf({ typed, meant, cost }: Confusion): Confusion[] {
  const formsOf = (text: string): Set<string> => new Set([text, text.normalize("NFC"), text.normalize("NFD")]);
  const capitalized = (text: string): string => text.replace(/^./su, (initial) => initial.toUpperCase());
  const casings = [{ typed, meant, cost }];
  if (capitalized(typed) !== typed && meant !== "")
    casings.push(
      { typed: capitalized(typed), meant: capitalized(meant), cost },
      { typed: capitalized(typed), meant, cost: cost + SLIP / EDIT },
    );
  return casings.flatMap((casing) =>
    [...formsOf(casing.typed)].flatMap((typed) =>
      [...formsOf(casing.meant)].map((meant) => ({ typed, meant, cost: casing.cost })),
    ),
  );
}

function checkConfusion({ typed, meant, cost }: Confusion): void {
  if (typeof typed !== "string" || typeof meant !== "string" || !(cost >= 0 && cost < Infinity))
    throw new TypeError("a confusion must be { typed, meant, cost }, with two texts and a cost of at least 0");
  if (typed === "" && cost === 0) throw new RangeError("a confusion in which nothing is typed must cost more than 0");
}

/**
 * The costs of `Suggester`, and some confusions, as a transducer from typed text to strings of `letters`. It allows any number of
 * edits. The commonest letters should come first.
 */
export function editModel(letters: readonly string[], given: readonly Confusion[] = []): Fst {
  for (const confusion of given) checkConfusion(confusion);
  const slips = slipsFor(letters);
  const confusions = [...accentConfusions(letters, slips), ...given.flatMap(variantsOf)];
  const symbols = [...slips, ...confusions].flatMap(({ typed, meant }) => [...typed, ...typed.toUpperCase(), ...meant]);
  const model = new Builder(new PairAlphabet([...letters, ...symbols]));
  const parts = { letters, slips, confusions };
  const [asTyped, inCapitals] = [model.addState(true), model.addState(true)];
  model.addArc(START, undefined, asTyped);
  model.addArc(asTyped, { upper: IDENTITY_SYMBOL, lower: IDENTITY_SYMBOL, weight: 0 }, asTyped);
  addEdits(model, asTyped, parts, (letter) => [letter]);
  // A word that is all in capitals is one slip from the same in small letters.
  const noSmall = [UNKNOWN_SYMBOL, ...pairsOf(model).sigma].filter(
    (one) => one === UNKNOWN_SYMBOL || !/\p{Ll}/u.test(one),
  );
  const capitals = groupsOf(noSmall, (one) => (one === UNKNOWN_SYMBOL ? one : one.toLowerCase()));
  model.addArc(START, { upper: "", lower: "", weight: SLIP / EDIT }, inCapitals);
  addEdits(model, inCapitals, parts, (letter) => capitals.get(letter) ?? []);
  return model.build();
}

/**
 * The paths of such a model that cost at most `distance`, for a search that has no bound of its own. A state counts what has been
 * spent in quarters of an edit, to which each cost is rounded down, but never to nothing.
 */
export function withinDistance(model: Fst, distance: number): Fst {
  const pairs = pairsOf(model);
  const spending = stepper((spent, label) => {
    const weight = pairs.weight(label);
    const next = weight === 0 ? spent : spent + Math.max(SLIP, Math.floor(weight * EDIT));
    return next > distance * EDIT ? DEAD : next;
  });
  return trim(restrict(model, spending, "the error model", { maxStates: Infinity }));
}
