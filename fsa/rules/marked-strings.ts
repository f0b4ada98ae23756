import { Alphabet, EPSILON } from "../core/alphabet";
import type { Fsa } from "../core/automaton";
import type { Budget } from "../core/limits";
import {
  BOUNDARY_SYMBOL,
  FIRST_SYMBOL,
  type Fst,
  IDENTITY,
  isOther,
  PairAlphabet,
  SIDES,
  type Side,
  UNKNOWN,
} from "../core/pairs";
import { importInto, relabel } from "../core/relabel";
import { anyStringOf, chain } from "../make/atoms";
import { concatenate } from "../ops/concatenate";
import { minimize } from "../ops/minimize";
import { withLoops } from "../ops/splice";
import { groupsOf } from "../tables/collections";
import { Contexts } from "./contexts";

/** One place in a marked string: a pair of symbols in some role, or a mark, whose pair is epsilon. */
interface Token {
  readonly role: string;
  readonly name?: string;
  readonly pair: number;
}

export type Marked = Fsa<Token>;

export interface ContextMachines {
  readonly left: Fst;
  readonly right: Fst;
}

/**
 * Strings of pairs in which marks show what was replaced. Each condition of a rule is a set of such strings to take
 * away, and what is left, with its marks erased, is the rule.
 */
export class MarkedStrings {
  readonly alphabet = new Alphabet<Token>(({ role, name = "", pair }) => `${role} ${name} ${pair}`);
  readonly pairs: PairAlphabet;
  /** A symbol that is copied, outside any replacement. */
  readonly copies: number[];
  readonly boundary: number;
  /** Stands for the stretch that contexts are about. */
  readonly hole = this.mark("hole");
  private knownContexts: Contexts<Token> | undefined;

  /** `operands` are all the machines that the rule is made of. */
  constructor(
    operands: readonly Fst[],
    private readonly budget: Budget,
    private readonly edgeName: string = BOUNDARY_SYMBOL,
  ) {
    this.pairs = new PairAlphabet([edgeName]).joined(operands.map(({ alphabet }) => alphabet));
    const edge = this.pairs.symbol(edgeName);
    this.boundary = this.alphabet.intern({ role: "boundary", pair: this.pairs.pair(edge, edge) });
    this.copies = this.pairs
      .universe()
      .filter((pair) => this.pairs.upper(pair) !== edge)
      .map((pair) => this.alphabet.intern({ role: "copy", pair }));
  }

  /** The `name` tells apart marks of one role. */
  mark(role: string, name?: string): number {
    return this.alphabet.intern({ role, name, pair: EPSILON });
  }

  symbolOf(token: number, side: Side): number {
    return this.pairs[side](this.alphabet.label(token).pair);
  }

  /**
   * For each token of strings that know more symbols, the one that stands for it here. A symbol that is unknown here becomes "any other",
   * and so do all on a side that is not `read`. Marks lose their names.
   */
  standingFor(whole: MarkedStrings, read: readonly Side[]): Int32Array {
    const { pairs, alphabet } = this;
    const known = new Int32Array(whole.pairs.symbols.length).fill(UNKNOWN, UNKNOWN);
    const unread = known.slice();
    for (let symbol = FIRST_SYMBOL; symbol < pairs.symbols.length; symbol++)
      known[whole.pairs.findSymbol(pairs.symbols[symbol]) as number] = symbol;
    const [above, below] = SIDES.map((side) => (read.includes(side) ? known : unread));
    const tokens = new Int32Array(whole.alphabet.size);
    let last: Token | undefined;
    for (let token = 1; token < tokens.length; token++) {
      const { role, pair } = whole.alphabet.label(token);
      const copied = known[whole.pairs.upper(pair)] === UNKNOWN ? IDENTITY : known[whole.pairs.upper(pair)];
      const own =
        role === "inside"
          ? pairs.pair(above[whole.pairs.upper(pair)], below[whole.pairs.lower(pair)])
          : pairs.pair(copied, copied);
      // Most tokens come in long runs that look alike from here, and comparing costs less than looking one up.
      const isAsLast = last?.role === role && last.pair === own;
      if (!isAsLast) last = { role, pair: own };
      tokens[token] = isAsLast ? tokens[token - 1] : alphabet.intern(last as Token);
    }
    return tokens;
  }

  /** A transducer as the inside of a replacement. Call this, `mark` and `standingFor` before anything that speaks of all tokens. */
  inside(fst: Fst): Marked {
    return relabel(importInto(this.pairs, fst), this.alphabet, (pair) => [
      this.alphabet.intern({ role: "inside", pair }),
    ]);
  }

  tokens(test: (token: Token) => boolean = () => true): number[] {
    return this.alphabet.universe().filter((label) => label !== this.hole && test(this.alphabet.label(label)));
  }

  one(labels: readonly number[]): Marked {
    return chain(this.alphabet, [labels]);
  }

  any(labels: readonly number[] = this.tokens()): Marked {
    return anyStringOf(this.alphabet, labels);
  }

  /** The marked strings whose one side is in `language`. They consist of the tokens `among`, by default all. */
  reading(language: Fst, side: Side, among: readonly number[] = this.tokens()): Marked {
    const { pairs, alphabet } = this;
    const symbolOf = (pair: number): number => (isOther(pairs[side](pair)) ? IDENTITY : pairs[side](pair));
    const bySymbol = groupsOf(among, (label) => symbolOf(alphabet.label(label).pair));
    const spelled = relabel(importInto(pairs, language), alphabet, (pair) =>
      symbolOf(pair) === EPSILON ? [EPSILON] : (bySymbol.get(symbolOf(pair)) ?? []),
    );
    return withLoops(spelled, bySymbol.get(EPSILON) ?? []);
  }

  /** The places where one of the contexts holds. With no context, that is any place. */
  places(sides: readonly ContextMachines[], leftSide: Side, rightSide: Side): Marked {
    const { contexts } = this;
    if (sides.length === 0) return contexts.everywhere();
    const each = sides.map(({ left, right }) =>
      contexts.between(
        concatenate([this.any(), this.reading(left, leftSide)]),
        concatenate([this.reading(right, rightSide), this.any()]),
      ),
    );
    return contexts.unite(each);
  }

  elsewhere(places: Marked): Marked {
    return this.contexts.elsewhere(places);
  }

  /** `strings` without those that have `stretch` at one of the places. */
  forbid(strings: Marked, stretch: Marked, places: Marked): Marked {
    return this.contexts.forbid(strings, minimize(stretch, this.budget), places);
  }

  /** Puts the boundary at both ends. */
  framed(strings: Marked): Marked {
    return minimize(concatenate([this.one([this.boundary]), strings, this.one([this.boundary])]), this.budget);
  }

  /** The transducer that is left when the marks and boundaries are erased. */
  erased(strings: Marked): Fst {
    const result = new PairAlphabet(this.pairs.sigma.filter((name) => name !== this.edgeName));
    const images = (label: number): number[] => [
      label === this.boundary ? EPSILON : result.intern(this.pairs.label(this.alphabet.label(label).pair)),
    ];
    return minimize(relabel(strings, result, images), this.budget);
  }

  /** The operations on places. They are first asked for when all the tokens are known. */
  private get contexts(): Contexts<Token> {
    this.knownContexts ??= new Contexts(this.alphabet, this.tokens(), this.hole, this.budget);
    return this.knownContexts;
  }
}
