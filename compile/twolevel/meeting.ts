import { EPSILON } from "../../fsa/alphabet";
import { START } from "../../fsa/automaton";
import { Builder } from "../../fsa/builder";
import { isFlag } from "../../fsa/flags";
import { BOUNDARY_SYMBOL, type Fst, IDENTITY, isOther, type PairAlphabet, pairsOf } from "../../fsa/pairs";
import { relabel } from "../../fsa/relabel";
import type { RuleSet } from "./rule-set";

/** One way for the rules to realize a lexicon's label. */
export interface Realization {
  /** The feasible pair that the rules see. */
  readonly pair: number;
  /** The label from analysis to surface. */
  readonly label: number;
}

/** A lexicon made ready to meet a rule set: over one alphabet, and between word boundaries if the rules want them. */
export class Meeting {
  readonly lexicon: Fst;
  readonly pairs: PairAlphabet;
  /** By the lexicon's label. Undefined where the rules see nothing: an empty lexical side, or a flag that they do not name. */
  readonly realizations: readonly (readonly Realization[] | undefined)[];
  readonly insertions: readonly Realization[];
  private readonly byLexicalSymbol = new Map<string, number[]>();

  constructor(
    lexicon: Fst,
    readonly rules: RuleSet,
  ) {
    const pairs = pairsOf(lexicon).joined([rules.pairs]);
    const edge = rules.boundary === undefined ? EPSILON : pairs.pair(EPSILON, pairs.symbol(BOUNDARY_SYMBOL));
    const framed = new Builder(pairs);
    const [opened, closing, closed] = [framed.addState(), framed.addState(), framed.addState(true)];
    framed.link(START, edge, opened);
    framed.embed(opened, relabel(lexicon, pairs, pairs.importer(pairsOf(lexicon), isFlag)), closing);
    framed.link(closing, edge, closed);
    this.pairs = pairs;
    this.lexicon = framed.build();
    for (let pair = 1; pair < rules.pairs.size; pair++) {
      const symbol = rules.pairs.symbols[rules.pairs.upper(pair)];
      this.byLexicalSymbol.set(symbol, [...(this.byLexicalSymbol.get(symbol) ?? []), pair]);
    }
    this.realizations = Array.from({ length: pairs.size }, (_none, label) => {
      const lexical = pairs.symbols[pairs.lower(label)];
      const isUnseen = lexical === "" || (isFlag(lexical) && !this.byLexicalSymbol.has(lexical));
      return isUnseen ? undefined : this.realize(label);
    });
    this.insertions = this.realize(EPSILON);
  }

  insertsAt(state: number): boolean {
    const { boundary, insertsOutsideBoundary } = this.rules;
    const isOutside = boundary !== undefined && (state === START || this.lexicon.isFinal(state));
    return this.insertions.length > 0 && (insertsOutsideBoundary || !isOutside);
  }

  private realize(label: number): Realization[] {
    const { pairs, rules } = this;
    const lexical = pairs.symbols[pairs.lower(label)];
    if (isOther(pairs.lower(label)) || rules.pairs.findSymbol(lexical) === undefined) {
      const identity = this.byLexicalSymbol.get(pairs.symbols[IDENTITY]) ?? [];
      return identity.map((pair) => ({ pair, label }));
    }
    return (this.byLexicalSymbol.get(lexical) ?? []).map((pair) => {
      const surface = pairs.symbol(rules.pairs.symbols[rules.pairs.lower(pair)]);
      return { pair, label: pairs.pair(pairs.upper(label), surface, pairs.weight(label)) };
    });
  }
}
