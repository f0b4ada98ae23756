import { EPSILON } from "../../fsa/core/alphabet";
import { START } from "../../fsa/core/automaton";
import { RowBuilder } from "../../fsa/core/builder";
import { isFlag } from "../../fsa/core/flags";
import { BOUNDARY_SYMBOL, type Fst, IDENTITY, isOther, type PairAlphabet, pairsOf } from "../../fsa/core/pairs";
import { addTo } from "../../fsa/tables/collections";
import type { RuleSet } from "./rule-set";

/** One way for the rules to realize a lexicon's label. */
export interface Realization {
  /** The feasible pair that the rules see. */
  readonly pair: number;
  /** The label from analysis to surface. */
  readonly label: number;
}

/** The states that `framed` puts in front: the start, and those before and after the last edge. */
const [CLOSING, CLOSED, FRAME] = [1, 2, 3];

/** `lexicon` over `pairs`, with an `edge` on both sides. It copies the arcs just once, as there may be millions. */
function framed(lexicon: Fst, pairs: PairAlphabet, edge: number): Fst {
  const { offsets, labels, targets } = lexicon;
  const importer = pairs.importer(lexicon.alphabet, { hidden: isFlag });
  const images: (readonly number[])[] = Array.from({ length: lexicon.alphabet.size }, () => []);
  for (const label of lexicon.usedLabels()) images[label] = importer(label);
  const rows = new RowBuilder(lexicon.arcCount + lexicon.stateCount + FRAME);
  for (const target of [START + FRAME, CLOSED]) {
    rows.arc(edge, target);
    rows.endState(false);
  }
  rows.endState(true);
  for (let state = 0; state < lexicon.stateCount; state++) {
    if (lexicon.isFinal(state)) rows.arc(EPSILON, CLOSING);
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      const image = images[labels[arc]];
      for (let index = 0; index < image.length; index++) rows.arc(image[index], targets[arc] + FRAME);
    }
    rows.endState(false);
  }
  return rows.build(pairs);
}

/** A lexicon made ready to meet a rule set: over one alphabet, and between word boundaries if the rules want them. */
export class AlignedLexicon {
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
    this.pairs = pairs;
    this.lexicon = framed(lexicon, pairs, edge);
    for (let pair = 1; pair < rules.pairs.size; pair++) {
      const symbol = rules.pairs.symbols[rules.pairs.upper(pair)];
      addTo(this.byLexicalSymbol, symbol, pair);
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
