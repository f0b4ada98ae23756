import type { Engine, Grammar, Info } from "../compile/grammar";
import type { Limits } from "../compile/source/context";
import type { Diagnostic } from "../compile/source/diagnostics";
import { saveGrammar } from "../compile/stored-grammar";
import type { Answer } from "../fsa/lookup/answer";
import type { Fst } from "../fsa/pairs";
import { type LoadOptions, limitsOf } from "./options";

export interface Form {
  readonly analysis: string;
  readonly word: string;
}

/** A compiled grammar of any formalism. Get one from `compile` or `load`. */
export class Morphology {
  private readonly limits: Limits;
  private readonly engine: Engine;

  /** @internal */
  constructor(
    private readonly grammar: Grammar,
    options: LoadOptions,
    readonly warnings: readonly Diagnostic[] = [],
  ) {
    this.limits = limitsOf(options);
    this.engine = grammar.engine({ name: options.engine ?? "compiled", limits: this.limits });
  }

  /** The analyses of a word. The answer is complete unless it has a `cutOff`. */
  analyze(word: string): Answer {
    return this.engine.analyze(word);
  }

  /** The words for an analysis. The answer is complete unless it has a `cutOff`. */
  generate(analysis: string): Answer {
    return this.engine.generate(analysis);
  }

  /** The search steps that all lookups so far have taken. */
  get steps(): number {
    return this.engine.steps;
  }

  /** Every form, lazily: there may be no end to them. Throws a `LimitError` if the next is out of reach. */
  *paradigm(): Generator<Form> {
    for (const [analysis, word] of this.grammar.paradigm(this.limits)) yield { analysis, word };
  }

  info(): Info {
    return { formalism: this.grammar.formalism, ...this.grammar.info() };
  }

  /** The grammar as one transducer from analyses to words, for `morphata/fsa`. */
  transducer(): Fst {
    return this.grammar.transducer(this.limits);
  }

  /** The bytes of a `.mfst` file. */
  save(): Uint8Array {
    return saveGrammar(this.grammar);
  }
}
