import { isFlag } from "../../fsa/core/flags";
import { inInputOrder } from "../../fsa/core/input-order";
import { type Fst, isWeighted, pairsOf } from "../../fsa/core/pairs";
import { pairText } from "../../fsa/formats/dot";
import type { Sections } from "../../fsa/formats/mfst";
import { getFst, putFst } from "../../fsa/formats/sections";
import { type StringPair, stringPairs } from "../../fsa/lookup/string-pairs";
import { TextLookup } from "../../fsa/lookup/text-lookup";
import { withUpperPrefix } from "../../fsa/lookup/upper-prefix";
import { countPaths } from "../../fsa/paths/by-length";
import type { Limits } from "../source/context";
import { UsageError } from "../source/diagnostics";
import { type DrawRequest, drawAutomaton, expectWholeDrawing } from "./drawing";
import { type Engine, type EngineSettings, TwoWayEngine } from "./engine";
import { type Grammar, type Info, once, sizeOf } from "./grammar";
import { MachineReadings } from "./readings/machine-readings";
import type { Readings } from "./readings/reading";

/** A grammar that is one transducer. Formalisms that compile to one extend it with what their sources allow. */
export class TransducerGrammar implements Grammar {
  readonly formalism: string = "transducer";
  /** Built on first use, and ordered for analysis, so that a saved analyzer is ready as it loads. */
  readonly transducer: () => Fst;

  private readonly machineReadings = once(() => new MachineReadings(this.analyses(), this.transducer));

  constructor(build: () => Fst) {
    this.transducer = once(() => inInputOrder(build(), "lower"));
  }

  engine({ name, limits }: EngineSettings): Engine {
    if (name !== "compiled")
      throw new UsageError(`this grammar has no ${name} engine, which needs a lexicon or rules as sources`);
    const fst = this.transducer();
    return new TwoWayEngine((input) => new TextLookup(fst, input, limits), fst);
  }

  paradigm(limits: Limits, prefix: string): Iterable<StringPair> {
    const fst = this.transducer();
    return stringPairs(prefix === "" ? fst : withUpperPrefix(fst, prefix, limits), limits);
  }

  readings(): Readings {
    return this.machineReadings();
  }

  /** A machine with all the analyses on its upper side. */
  protected analyses(): Fst {
    return this.transducer();
  }

  info(): Info {
    return transducerInfo(this.transducer());
  }

  save(sections: Sections): void {
    putFst(sections, "transducer", this.transducer());
  }

  draw(request: DrawRequest, limits: Limits): string {
    expectWholeDrawing(request);
    return drawAutomaton(this.transducer(), pairText, limits);
  }
}

export function loadTransducer(sections: Sections): Grammar {
  const fst = getFst(sections, "transducer");
  return new TransducerGrammar(() => fst);
}

export function transducerInfo(fst: Fst): Info {
  const pairs = pairsOf(fst);
  return {
    ...sizeOf(fst),
    finalStates: fst.finals.reduce((sum, isFinal) => sum + isFinal, 0),
    symbols: pairs.sigma.length,
    flagDiacritics: pairs.sigma.filter(isFlag).length,
    weighted: isWeighted(fst),
    paths: String(countPaths(fst)),
  };
}
