import { materialize } from "../../fsa/core/lazy";
import { type Fst, pairsOf } from "../../fsa/core/pairs";
import { joinBytes } from "../../fsa/formats/bytes";
import { pairText } from "../../fsa/formats/dot";
import { FormatError } from "../../fsa/formats/format-error";
import type { Sections } from "../../fsa/formats/mfst";
import { pmhfstParts, readPmhfst } from "../../fsa/formats/pmhfst";
import { getArray, putArray } from "../../fsa/formats/sections";
import { Matcher } from "../../fsa/match/matcher";
import { type Ruleset, topOf } from "../../fsa/match/ruleset";
import { readingsOfMatch } from "../../fsa/text/match-splitter";
import { type DrawRequest, drawAutomaton, expectWholeDrawing } from "../grammar/drawing";
import type { Engine, EngineSettings } from "../grammar/engine";
import { type Grammar, type Info, once } from "../grammar/grammar";
import { MachineReadings } from "../grammar/readings/machine-readings";
import type { Readings } from "../grammar/readings/reading";
import type { Limits } from "../source/context";
import { UsageError } from "../source/diagnostics";

const WHOLE = { maxStates: Infinity };

const onlyAnalyzes = (what: string): UsageError => new UsageError(`a tokenizer only reads text, and cannot ${what}`);

/** A compiled pmatch script. A word is analyzed as a text of its own, which one match must take in whole. */
export class TokenizerGrammar implements Grammar {
  readonly formalism = "tokenizer";
  private readonly top = once(() => materialize(topOf(this.ruleset), WHOLE));
  readonly readings: () => Readings = once(() => new MachineReadings(this.top(), () => this.transducer()));

  constructor(readonly ruleset: Ruleset) {}

  engine({ name, limits }: EngineSettings): Engine {
    if (name !== "compiled") throw new UsageError(`a tokenizer has no ${name} engine`);
    const matcher = once(() => new Matcher(this.ruleset, limits));
    return {
      analyze(word) {
        const match = matcher().matchWhole(word);
        return match === undefined ? [] : readingsOfMatch(match);
      },
      generate() {
        throw onlyAnalyzes("generate");
      },
      get steps(): number {
        return matcher().steps;
      },
    };
  }

  paradigm(): never {
    throw onlyAnalyzes("list its words");
  }

  explain(): never {
    throw onlyAnalyzes("explain a match");
  }

  transducer(): Fst {
    throw new FormatError("a tokenizer is no transducer: only .pmhfst and .mfst can hold it, and it only analyzes");
  }

  info(): Info {
    const machines = Array.from(this.ruleset.networks.values(), (network) => materialize(network, WHOLE));
    return {
      states: machines.reduce((sum, { stateCount }) => sum + stateCount, 0),
      arcs: machines.reduce((sum, { arcCount }) => sum + arcCount, 0),
      networks: machines.length,
      symbols: pairsOf(topOf(this.ruleset)).sigma.length,
    };
  }

  save(sections: Sections): void {
    putArray(sections, "archive", joinBytes(pmhfstParts(this.ruleset)));
  }

  /** Draws the first network. */
  draw(request: DrawRequest, limits: Limits): string {
    expectWholeDrawing(request);
    return drawAutomaton(this.top(), pairText, limits);
  }
}

export const loadTokenizer = (sections: Sections): Grammar =>
  new TokenizerGrammar(readPmhfst(getArray<Uint8Array>(sections, "archive", Uint8Array)));
