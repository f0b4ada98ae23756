import { isFlag } from "../fsa/flags";
import type { Sections } from "../fsa/formats/mfst";
import { putFst } from "../fsa/formats/sections";
import type { Answer, SearchLimits } from "../fsa/lookup/answer";
import { inInputOrder } from "../fsa/lookup/input-order";
import { Lookup } from "../fsa/lookup/lookup";
import { type StringPair, stringPairs } from "../fsa/lookup/string-pairs";
import { type Fst, pairsOf } from "../fsa/pairs";
import { countPaths } from "../fsa/paths";
import { type Engine, type EngineSettings, type Grammar, type Info, once, sizeOf } from "./grammar";
import { UsageError } from "./source/diagnostics";

/** Each direction is indexed when it is first used. */
export class TransducerEngine implements Engine {
  private up: Lookup | undefined;
  private down: Lookup | undefined;

  constructor(
    private readonly fst: Fst,
    private readonly limits: SearchLimits,
  ) {}

  get steps(): number {
    return (this.up?.steps ?? 0) + (this.down?.steps ?? 0);
  }

  analyze(word: string): Answer {
    this.up ??= new Lookup(this.fst, "lower", this.limits);
    return this.up.apply(word);
  }

  generate(analysis: string): Answer {
    this.down ??= new Lookup(this.fst, "upper", this.limits);
    return this.down.apply(analysis);
  }
}

/** A grammar that is one transducer. Formalisms that compile to one extend it with what their sources allow. */
export class TransducerGrammar implements Grammar {
  readonly formalism: string = "transducer";
  /** Built on first use, and ordered for analysis, so that a saved analyzer is ready as it loads. */
  readonly transducer: () => Fst;

  constructor(build: () => Fst) {
    this.transducer = once((): Fst => inInputOrder(build(), "lower"));
  }

  engine({ name, limits }: EngineSettings): Engine {
    if (name !== "compiled")
      throw new UsageError(`this grammar has no ${name} engine, which needs a lexicon or rules as sources`);
    return new TransducerEngine(this.transducer(), limits);
  }

  paradigm(limits: SearchLimits): Iterable<StringPair> {
    return stringPairs(this.transducer(), limits);
  }

  info(): Info {
    const fst = this.transducer();
    const pairs = pairsOf(fst);
    return {
      ...sizeOf(fst),
      finalStates: fst.finals.reduce((sum: number, isFinal: number): number => sum + isFinal, 0),
      symbols: pairs.sigma.length,
      flagDiacritics: pairs.sigma.filter(isFlag).length,
      weighted: fst.usedLabels().some((label: number): boolean => pairs.weight(label) !== 0),
      paths: String(countPaths(fst)),
    };
  }

  save(sections: Sections): void {
    putFst(sections, "transducer", this.transducer());
  }
}
