import { DEAD } from "../core/automaton";
import { flagGuard } from "../core/flag-state";
import { inInputOrder } from "../core/input-order";
import type { Budget } from "../core/limits";
import { type Fst, pairsOf, type Side, UNKNOWN_SYMBOL } from "../core/pairs";
import { usedSymbols } from "../core/sigma";
import { type Stepper, stepper } from "../core/stepper";
import type { Answer, SearchLimits } from "../lookup/answer";
import { LabelTable, printedSymbols } from "../lookup/label-table";
import type { StringPair } from "../lookup/string-pairs";
import { TextLookup } from "../lookup/text-lookup";
import { determinize } from "../ops/determinize";
import { restrict } from "../ops/restrict";
import { isLong } from "./common-alphabet";
import { Follower, type SpelledMachine } from "./follower";
import { longestMatchGuard } from "./longest-match";

/** Past these, it is quicker to search for the one output in question. */
const LOOKUP_LIMITS: SearchLimits = { maxResults: 1000, maxSteps: 20_000 };

/** One of the two machines, as lookup sees it when `side` is the input. */
export class Version implements SpelledMachine {
  /** Deterministic, over the common alphabet, and without the paths that longest match hides. Flags are still in it. */
  readonly fst: Fst;
  readonly hasHiddenPaths: boolean;
  readonly uppers: readonly string[];
  readonly lowers: readonly string[];
  readonly obeyFlags: Stepper;
  readonly longSymbols: readonly string[];
  readonly joinsMarks: boolean;
  /** Whether it has "any other symbol" that is not just copied. */
  readonly hasUnknown: boolean;
  private readonly ordered: Fst;
  private lookup: TextLookup | undefined;

  constructor(
    original: Fst,
    harmonized: Fst,
    readonly side: Side,
    budget: Budget,
  ) {
    const pairs = pairsOf(harmonized);
    const printed = printedSymbols(pairs);
    this.uppers = Array.from(pairs.side("upper"), (symbol) => printed[symbol]);
    this.lowers = Array.from(pairs.side("lower"), (symbol) => printed[symbol]);
    this.obeyFlags = flagGuard(harmonized, side);
    this.ordered = inInputOrder(original, side);
    const { readable, joinsMarks } = new LabelTable(pairsOf(this.ordered), side);
    this.longSymbols = readable
      .map(([text]) => text)
      .filter(isLong)
      .sort();
    this.joinsMarks = joinsMarks;
    this.hasUnknown = usedSymbols(original).has(UNKNOWN_SYMBOL);

    const texts = side === "upper" ? this.uppers : this.lowers;
    const longestMatch = longestMatchGuard(texts, this.longSymbols, joinsMarks);
    let hasHiddenPaths = false;
    const noting = stepper((memory, label) => {
      const next = longestMatch.step(memory, label);
      hasHiddenPaths ||= next === DEAD;
      return next;
    });
    const reachable = restrict(harmonized, noting, "the comparison", budget);
    this.hasHiddenPaths = hasHiddenPaths;
    this.fst = determinize(hasHiddenPaths ? reachable : harmonized, budget);
  }

  spell(path: readonly number[]): StringPair {
    return [path.map((label) => this.uppers[label]).join(""), path.map((label) => this.lowers[label]).join("")];
  }

  /** Whether looking up one string of the pair gives the other. */
  has(pair: StringPair): boolean {
    const [input, output] = this.side === "upper" ? pair : [pair[1], pair[0]];
    // TextLookup prints an unknown symbol as a question mark, and so cannot tell which ones a machine writes.
    if (this.hasUnknown) return new Follower(this, 0).spells(pair);
    const answer = this.lookUp(input);
    if (answer.some((result) => result.output === output)) return true;
    return answer.cutOff !== undefined && new Follower(this, 0).spells(pair);
  }

  lookUp(input: string): Answer {
    this.lookup ??= new TextLookup(this.ordered, this.side, LOOKUP_LIMITS);
    return this.lookup.apply(input);
  }
}
