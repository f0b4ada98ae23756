import { EPSILON } from "../core/alphabet";
import { DEAD, START } from "../core/automaton";
import { type Builder, RowBuilder } from "../core/builder";
import { draftOf, type Fst, type Pair, type PairAlphabet, pairsOf } from "../core/pairs";
import { trim } from "../ops/trim";
import { postorder } from "../paths/components";

/** A transducer as the textbooks have it, with a weight for ending in each state. */
export interface EndWeighted {
  /** `joinFinalWeights` goes by `finalWeights` alone, whichever states are final here. */
  readonly body: Fst;
  /** `Infinity` for a state that is not final. */
  readonly finalWeights: ArrayLike<number>;
}

const isEnd = (fst: Fst, state: number): boolean => fst.firstArc(state) === fst.endOfArcs(state) && fst.isFinal(state);

/** Whether some arc has no symbols, and is no final weight. */
export function hasSilentArcs(fst: Fst): boolean {
  const { labels, targets } = fst;
  const pairs = pairsOf(fst);
  for (let arc = 0; arc < labels.length; arc++)
    if (pairs.isSilent(labels[arc]) && !isEnd(fst, targets[arc])) return true;
  return false;
}

/** Takes for a final weight each arc with no symbols for which `restAfter` tells what it weighs to end from its target. */
function splitSilentArcs(fst: Fst, restAfter: (label: number, target: number) => number | undefined): EndWeighted {
  const { offsets, labels, targets } = fst;
  const pairs = pairsOf(fst);
  const finalWeights = new Float64Array(fst.finals).map((isFinal) => (isFinal ? 0 : Infinity));
  const rows = new RowBuilder(fst.arcCount);
  for (let state = 0; state < fst.stateCount; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      const label = labels[arc];
      const rest = pairs.isSilent(label) ? restAfter(label, targets[arc]) : undefined;
      if (rest === undefined) rows.arc(label, targets[arc]);
      else finalWeights[state] = Math.min(finalWeights[state], pairs.weight(label) + rest);
    }
    rows.endState(finalWeights[state] !== Infinity);
  }
  return { body: rows.build(fst.alphabet), finalWeights };
}

/** Takes for a final weight each arc that has only a weight, and leads to a final state with no arcs. Linear. */
export function splitFinalWeights(fst: Fst): EndWeighted {
  return splitSilentArcs(fst, (label, target) => (label !== EPSILON && isEnd(fst, target) ? 0 : undefined));
}

/** Undoes `splitFinalWeights`, and trims. Linear. */
export function joinFinalWeights({ body, finalWeights }: EndWeighted): Fst {
  const { offsets, labels, targets } = body;
  const pairs = draftOf(body);
  const rows = new RowBuilder(body.arcCount);
  const end = body.stateCount;
  for (let state = 0; state < end; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) rows.arc(labels[arc], targets[arc]);
    const weight = finalWeights[state];
    if (weight !== 0 && weight !== Infinity) rows.arc(pairs.pair(EPSILON, EPSILON, weight), end);
    rows.endState(weight === 0);
  }
  rows.endState(true);
  return trim(rows.build(pairs));
}

/** By state, the least weight of ending from it, for the states from which no symbol and no cycle can be reached. */
function silentTails(fst: Fst): Map<number, number> {
  const { offsets, labels, targets } = fst;
  const pairs = pairsOf(fst);
  const tails = new Map<number, number>();
  for (const state of postorder(fst)) {
    let weight = fst.isFinal(state) ? 0 : Infinity;
    let arc = offsets[state];
    for (; arc < offsets[state + 1] && pairs.isSilent(labels[arc]) && tails.has(targets[arc]); arc++)
      weight = Math.min(weight, pairs.weight(labels[arc]) + (tails.get(targets[arc]) as number));
    if (arc === offsets[state + 1]) tails.set(state, weight);
  }
  return tails;
}

/** Makes final weights of all the runs of empty arcs that only lead to an end, such as a union leaves. Linear. */
export function withoutSilentTails(fst: Fst): Fst {
  if (!fst.labels.includes(EPSILON) && !hasSilentArcs(fst)) return fst;
  const tails = silentTails(fst);
  return joinFinalWeights(splitSilentArcs(fst, (_label, target) => tails.get(target)));
}

/** A transducer for a file format that keeps final weights in its states. */
export interface FoldedWeights {
  readonly fst: Fst;
  /** By state. Undefined if all are zero. */
  readonly weights?: ArrayLike<number>;
}

/** `splitFinalWeights`, without the final states that have no arc in or out after it. The others keep their order. Linear. */
export function foldFinalWeights(machine: Fst): FoldedWeights {
  const pairs = pairsOf(machine);
  const hasWeightArcs = pairs.side("upper").some((_symbol, label) => label !== EPSILON && pairs.isSilent(label));
  const { body, finalWeights } = hasWeightArcs
    ? splitFinalWeights(machine)
    : { body: machine, finalWeights: undefined };
  const { offsets, labels, targets, stateCount } = body;
  const isKept = new Uint8Array(stateCount).fill(1, START, START + 1);
  for (let state = 0; state < stateCount; state++)
    if (!machine.isFinal(state) || machine.firstArc(state) < machine.endOfArcs(state)) isKept[state] = 1;
  for (let arc = 0; arc < targets.length; arc++) isKept[targets[arc]] = 1;
  if (!hasWeightArcs && !isKept.includes(0)) return { fst: machine };
  let keptCount = 0;
  const numbers = new Int32Array(isKept).map((kept) => (kept ? keptCount++ : DEAD));
  const weights = new Float64Array(keptCount);
  const rows = new RowBuilder(body.arcCount);
  for (let state = 0; state < stateCount; state++) {
    if (!isKept[state]) continue;
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) rows.arc(labels[arc], numbers[targets[arc]]);
    rows.endState(body.isFinal(state));
    if (body.isFinal(state)) weights[numbers[state]] = finalWeights?.[state] ?? 0;
  }
  return { fst: rows.build(machine.alphabet), weights };
}

/** For a reader of such a format: a state with a weight gets an epsilon arc to a new final state. `Infinity` is not final. */
export function setFinalWeights(
  builder: Builder<Pair>,
  pairs: PairAlphabet,
  weights: ReadonlyMap<number, number>,
): void {
  let end: number | undefined;
  for (const [state, weight] of weights) {
    if (weight === 0) builder.setFinal(state);
    else if (weight !== Infinity) {
      end ??= builder.addState(true);
      builder.link(state, pairs.pair(EPSILON, EPSILON, weight), end);
    }
  }
}
