/** What `hfst-lookup -X` shows of a result: its single symbols or pairs, which an ordinary lookup joins into one text. */

import { EPSILON } from "../../../fsa/core/alphabet";
import { isFlag } from "../../../fsa/core/flags";
import {
  type Fst,
  IDENTITY,
  IDENTITY_SYMBOL,
  isOther,
  type Pair,
  pairsOf,
  UNKNOWN,
  UNKNOWN_SYMBOL,
} from "../../../fsa/core/pairs";
import { relabel } from "../../../fsa/core/relabel";
import { type Answer, type SearchLimits, toAnswer } from "../../../fsa/lookup/answer";
import { TextLookup } from "../../../fsa/lookup/text-lookup";

export const DISPLAY_VARIABLES: readonly string[] = [
  "print-pairs",
  "print-space",
  "show-flags",
  "quote-special",
  "obey-flags",
];

/** Starts a symbol that names a label. No symbol of HFST's has a zero byte. */
const LABEL_MARK = "\0";

export class DisplayingLookup {
  private readonly lookup: TextLookup;

  /** Each of `variables` turns a setting from its default, so `obey-flags` lets all flags pass. */
  constructor(
    private readonly fst: Fst,
    private readonly variables: ReadonlySet<string>,
    private readonly limits: SearchLimits,
  ) {
    // In this machine each arc writes the number of its label, so a result spells a path.
    const pairs = pairsOf(fst);
    const marked = pairs.blank();
    const spelling = relabel(fst, marked, (label) => {
      const upper = pairs.upper(label);
      const passes = variables.has("obey-flags") && isFlag(pairs.symbols[upper]);
      const input = passes ? EPSILON : upper === IDENTITY ? UNKNOWN : upper;
      return [
        marked.pair(input, pairs.isSilent(label) ? EPSILON : marked.symbol(LABEL_MARK + label), pairs.weight(label)),
      ];
    });
    this.lookup = new TextLookup(spelling, "upper", limits);
  }

  apply(text: string): Answer {
    const paths = this.lookup.apply(text);
    const results = paths.map(({ output, weight }) => ({ output: this.shown(this.pairsOn(output, text)), weight }));
    return toAnswer(results, this.limits, paths.cutOff);
  }

  /** The pairs of a path, with the characters of `text` in place of "any other symbol". */
  private pairsOn(path: string, text: string): Pair[] {
    let at = 0;
    return path
      .split(LABEL_MARK)
      .slice(1)
      .map((number) => {
        const pair = this.fst.alphabet.label(Number(number));
        const isAny = isOther(pairsOf(this.fst).upper(Number(number)));
        const upper = isAny ? String.fromCodePoint(text.codePointAt(at) as number) : pair.upper;
        if (!isFlag(upper)) at += upper.length;
        return {
          ...pair,
          upper,
          lower: pair.lower === IDENTITY_SYMBOL ? upper : pair.lower === UNKNOWN_SYMBOL ? "?" : pair.lower,
        };
      });
  }

  private shown(path: readonly Pair[]): string {
    const { variables } = this;
    const isHidden = (symbol: string): boolean => isFlag(symbol) && !variables.has("show-flags");
    const symbolText = (symbol: string): string =>
      isHidden(symbol) ? "" : variables.has("quote-special") ? symbol.replace(/[\\: ]/g, "\\$&") : symbol;
    const texts = variables.has("print-pairs")
      ? path
          .filter(({ upper }) => !isHidden(upper))
          .map(({ upper, lower }) => `${symbolText(upper)}:${symbolText(lower)}`)
      : path.map(({ lower }) => symbolText(lower));
    return texts.join(variables.has("print-space") ? " " : "");
  }
}
