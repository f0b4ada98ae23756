import { START } from "../../fsa/automaton";
import type { Fst } from "../../fsa/pairs";
import { TextAcceptor } from "../grammar/text-acceptor";
import { pushGoal } from "./code";
import type { Oracle } from "./oracle";
import type { Program } from "./program";
import type { Prover } from "./prover";
import { NONE } from "./store";
import { TOP } from "./type-table";

/** Accepts the words of the optimal proofs for a root that is left open, with any letter that each place allows. */
export function templatesOf({ solver, structures }: Prover, program: Program, { forks }: Oracle): Fst {
  const { store } = solver;
  const query = structures.query(undefined, program.categories);
  const { root, category, word } = query;
  const tree = program.treeIsInOracle
    ? pushGoal(store, program.rootTree, [root, category, store.node(TOP)], NONE)
    : NONE;
  const guard = pushGoal(store, program.relations.length, [root, category], tree);
  const templates = new Map<string, number[]>();
  solver.refill();
  solver.solve(pushGoal(store, program.entry, [root, category, word], guard), { forks, category }, () => {
    const types = structures.positions(query).map((position) => store.typeOf(structures.segmentAt(position)));
    templates.set(types.join(), types);
  });
  const shapes = new TextAcceptor();
  for (const types of templates.values()) {
    let state = START;
    for (const type of types) {
      const next = shapes.addState();
      for (const letter of store.types.worldsOf(type).map((world) => program.word.letters[world]))
        for (const { text } of [letter, ...letter.variants]) shapes.spell(state, text, next);
      state = next;
    }
    shapes.setFinal(state, true);
  }
  return shapes.build();
}
