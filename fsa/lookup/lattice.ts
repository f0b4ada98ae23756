import { Alphabet, EPSILON } from "../alphabet";
import { DEAD, type Fsa, START } from "../automaton";
import { RowBuilder } from "../builder";
import { determinize } from "../determinize";
import { LimitError } from "../limits";
import { labelPaths, topologicalOrder } from "../paths";
import { relabel } from "../relabel";
import { trim } from "../trim";
import {
  type Answer,
  type CutOff,
  ENDLESS,
  ENDLESS_SAMPLE,
  limitReached,
  type Result,
  roundWeight,
  type SearchLimits,
  toAnswer,
} from "./answer";

/** What one arc of a search adds to a result. */
export interface Piece {
  readonly text: string;
  readonly weight: number;
}

/** Records a search as an automaton over pieces, with one state for each point that it reaches. */
export class LatticeBuilder {
  private readonly rows = new RowBuilder();
  private readonly pieces = new Alphabet<Piece>(({ text, weight }) => `${weight} ${text}`);
  private ended = 0;

  piece(text: string, weight: number): number {
    return text === "" && weight === 0 ? EPSILON : this.pieces.intern({ text, weight });
  }

  get arcCount(): number {
    return this.rows.arcCount;
  }

  arc(piece: number, target: number): void {
    this.rows.arc(piece, target);
  }

  endState(isFinal: boolean): void {
    this.rows.endState(isFinal);
    this.ended++;
  }

  /** The distinct outputs. Points from the last ended one to `pointCount` were left unexplored. */
  answer(pointCount: number, limits: SearchLimits, cutOff?: CutOff): Answer {
    while (this.ended < pointCount) this.endState(false);
    try {
      return readOutputs(trim(this.rows.build(this.pieces)), limits, cutOff);
    } catch (error) {
      if (error instanceof LimitError) return toAnswer([], limits, limitReached("maxSteps", limits.maxSteps));
      throw error;
    }
  }
}

function readOutputs(lattice: Fsa<Piece>, limits: SearchLimits, cutOff: CutOff | undefined): Answer {
  const texts = new Alphabet<string>();
  const textOf = (piece: number): string => (piece === EPSILON ? "" : lattice.alphabet.label(piece).text);
  const spelled = relabel(lattice, texts, (piece) => [textOf(piece) === "" ? EPSILON : texts.intern(textOf(piece))]);
  const outputs = determinize(spelled, { maxStates: limits.maxSteps });
  const isEndless = topologicalOrder(outputs) === undefined;
  const wanted = isEndless ? Math.min(ENDLESS_SAMPLE, limits.maxResults) : limits.maxResults + 1;
  const weigh = weigher(lattice, limits);
  const found = new Map<string, Result>();
  let steps = 0;
  let stop = cutOff ?? (isEndless ? ENDLESS : undefined);
  for (const path of labelPaths(outputs)) {
    const pieces = path.map((text) => texts.label(text));
    const result = { output: pieces.join(""), weight: weigh(pieces) };
    if (result.weight < (found.get(result.output)?.weight ?? Infinity)) found.set(result.output, result);
    if (found.size >= wanted) break;
    steps += path.length;
    if (steps > limits.maxSteps) {
      stop ??= limitReached("maxSteps", limits.maxSteps);
      break;
    }
  }
  return toAnswer([...found.values()], limits, stop);
}

/** Gives the weight of the lightest path that spells some texts. A negative cycle runs into the step limit. */
function weigher(lattice: Fsa<Piece>, { maxSteps }: SearchLimits): (texts: readonly string[]) => number {
  const pieces = Array.from({ length: lattice.alphabet.size }, (_none, piece) => {
    return piece === EPSILON ? { text: "", weight: 0 } : lattice.alphabet.label(piece);
  });
  if (pieces.every(({ weight }) => weight === 0)) return () => 0;
  return (texts) => {
    const best = [...texts, ""].map(() => new Map());
    best[0].set(START, 0);
    let lightest = Infinity;
    let steps = 0;
    best.forEach((weights, position) => {
      // A map's iterator meets a key again if it is deleted and set anew, so the map is its own work list.
      for (const [state, weight] of weights) {
        if (++steps > maxSteps) throw new LimitError("weighing", "maxSteps", maxSteps);
        if (position === texts.length && lattice.isFinal(state)) lightest = Math.min(lightest, weight);
        for (let arc = lattice.offsets[state]; arc < lattice.offsets[state + 1]; arc++) {
          const piece = pieces[lattice.labels[arc]];
          const next = piece.text === "" ? position : piece.text === texts[position] ? position + 1 : DEAD;
          if (next === DEAD || weight + piece.weight >= (best[next].get(lattice.targets[arc]) ?? Infinity)) continue;
          best[next].delete(lattice.targets[arc]);
          best[next].set(lattice.targets[arc], weight + piece.weight);
        }
      }
    });
    return roundWeight(lightest);
  };
}
