import { pushGoal } from "./code";
import type { Program } from "./program";
import type { Solver } from "./solver";
import { NONE } from "./store";
import { Structures } from "./structures";

/** A set of inputs: for the category and then for each letter of the root, a bit set of worlds. */
export type Box = readonly bigint[];

export interface OptimalProof {
  readonly clauses: readonly number[];
  /** The inputs for which it is optimal. */
  readonly boxes: readonly Box[];
  /** Whether those are all the inputs for which it is a proof. */
  readonly isAlwaysOptimal: boolean;
}

interface Proof {
  readonly clauses: readonly number[];
  readonly boxes: readonly Box[];
  readonly disharmony: bigint;
}

/**
 * Proves the entry relation for an unspecified root and category. Each proof then shows exactly which inputs it
 * serves, so taking away those that a better proof serves leaves the inputs for which it is optimal. This covers every
 * class of roots that the grammar can tell apart, with no sample root for any.
 */
export function optimalProofs(program: Program, solver: Solver): OptimalProof[] {
  const proofs = allProofs(program, solver).sort((a, b) => Number(a.disharmony - b.disharmony));
  const optimal: (OptimalProof & Proof)[] = [];
  for (const proof of proofs) {
    let { boxes } = proof;
    for (const better of optimal) {
      if (better.disharmony === proof.disharmony || boxes.length === 0) break;
      solver.spend(boxes.length * better.boxes.length);
      for (const taken of better.boxes) {
        if (boxes.some((box) => overlap(box, taken))) boxes = boxes.flatMap((box) => subtract(box, taken));
      }
    }
    if (boxes.length > 0) optimal.push({ ...proof, boxes, isAlwaysOptimal: boxes === proof.boxes });
  }
  return optimal;
}

function allProofs(program: Program, solver: Solver): Proof[] {
  const { store } = solver;
  const structures = new Structures(store, program);
  const query = structures.query(undefined, program.categories);
  const proofs: Proof[] = [];
  solver.solve(pushGoal(store, program.entry, [query.root, query.category, query.word], NONE), undefined, () => {
    const nodes = [store.find(query.category), ...structures.rootLetters(query)];
    let boxes: Box[] = [nodes.map((node) => store.types.bitsOf(store.typeOf(node)))];
    // Letters that are one token must be equal, which takes a box for each segment that they may be.
    for (const shared of new Set(nodes.filter((node, index) => nodes.indexOf(node) < index))) {
      const fixed = (box: Box, world: number): Box =>
        box.map((bits, index) => (nodes[index] === shared ? 1n << BigInt(world) : bits));
      boxes = boxes.flatMap((box) => store.types.worldsOf(store.typeOf(shared)).map((world) => fixed(box, world)));
      solver.spend(boxes.length);
    }
    solver.spend(solver.proof.length);
    proofs.push({
      clauses: [...solver.proof.view()],
      boxes,
      disharmony: structures.disharmony(structures.positions(query)),
    });
  });
  return proofs;
}

function overlap(first: Box, second: Box): boolean {
  return first.length === second.length && first.every((bits, index) => (bits & second[index]) !== 0n);
}

/** Disjoint boxes for what is in `box` and not in `taken`. */
function subtract(box: Box, taken: Box): Box[] {
  if (!overlap(box, taken)) return [box];
  return box.flatMap((bits, cut) => {
    const outside = bits & ~taken[cut];
    if (outside === 0n) return [];
    return [box.map((own, index) => (index < cut ? own & taken[index] : index === cut ? outside : own))];
  });
}
