import { type Box, EQUAL, isInhabited, letterPairs, overlap, subtract, UNEQUAL } from "./boxes";
import { pushGoal } from "./code";
import type { Program } from "./program";
import type { Solver } from "./solver";
import { NONE, type Store } from "./store";
import { Structures } from "./structures";

interface Proof {
  readonly clauses: readonly number[];
  /** The inputs that it serves. */
  readonly box: Box;
  readonly cells: readonly number[];
  /** The types of its word's segments. */
  readonly word: readonly number[];
  readonly disharmony: bigint;
}

export interface OptimalProof extends Proof {
  /** The inputs for which it is optimal, or undefined if those are all that it serves. */
  readonly only: readonly Box[] | undefined;
}

/**
 * Proves the entry relation for an unspecified root and category. Each proof then shows exactly which inputs it
 * serves, so taking away those that a better proof serves leaves the inputs for which it is optimal. This covers every
 * class of roots that the grammar can tell apart, with no sample root for any.
 */
export function optimalProofs(program: Program, solver: Solver): OptimalProof[] {
  const proofs = allProofs(program, solver).sort((a, b) => Number(a.disharmony - b.disharmony));
  const optimal: OptimalProof[] = [];
  // Only proofs of the same cell compete.
  const byCell = program.cells.map((): Proof[] => []);
  for (const proof of proofs) {
    const rivals = new Set(proof.cells.flatMap((cell) => byCell[cell]));
    let boxes = [proof.box];
    for (const { box: taken, disharmony } of rivals) {
      solver.spend(boxes.length);
      if (disharmony < proof.disharmony && boxes.some((box) => overlap(box, taken)))
        boxes = boxes.flatMap((box) => subtract(box, taken));
    }
    if (boxes.length === 0) continue;
    optimal.push({ ...proof, only: boxes[0] === proof.box ? undefined : boxes });
    for (const cell of proof.cells) byCell[cell].push(proof);
  }
  return optimal;
}

function allProofs(program: Program, solver: Solver): Proof[] {
  const { store } = solver;
  const structures = new Structures(store, program);
  const query = structures.query(undefined, program.categories);
  const proofs: Proof[] = [];
  solver.solve(pushGoal(store, program.entry, [query.root, query.category, query.word], NONE), undefined, () => {
    const positions = structures.positions(query);
    const word = positions.map((position) => store.typeOf(structures.segmentAt(position)));
    const box = boxOf(store, [store.find(query.category), ...structures.rootLetters(query)]);
    if (box === undefined) return;
    solver.spend(solver.proof.length);
    const cells = store.types.worldsOf(store.typeOf(query.category));
    proofs.push({ clauses: [...solver.proof.view()], box, cells, word, disharmony: structures.disharmony(positions) });
  });
  return proofs;
}

/** The inputs that the store allows for the nodes of a category and a root's letters, if there are any. */
function boxOf(store: Store, nodes: readonly number[]): Box | undefined {
  const { types } = store;
  if (!store.keepsInequalities()) return undefined;
  const inequalities = store.inequalities().flatMap(([one, other]) => [
    [one, other],
    [other, one],
  ]);
  const unlike = (node: number): number[] => inequalities.filter(([one]) => one === node).map(([, other]) => other);
  const sides = nodes.map((node) =>
    unlike(node)
      .map((other) => store.typeOf(other))
      .filter((type) => types.sortOf(type) === types.sortOf(store.typeOf(node)) && types.worldsOf(type).length === 1)
      .reduce((bits, type) => bits & ~types.bitsOf(type), types.bitsOf(store.typeOf(node))),
  );
  const letterCount = nodes.length - 1;
  for (const [first, second] of letterPairs(letterCount)) {
    if (nodes[first] === nodes[second]) sides.push(EQUAL);
    else sides.push(unlike(nodes[first]).includes(nodes[second]) ? UNEQUAL : EQUAL | UNEQUAL);
  }
  const box = { letterCount, sides };
  return sides.includes(0n) || !isInhabited(box) ? undefined : box;
}
