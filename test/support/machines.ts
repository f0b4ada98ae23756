import fc from "fast-check";
import { Alphabet, Builder, PairAlphabet } from "../../fsa";

/** Checks a property with a fixed seed. */
export function forAll(arbitraries, predicate, numRuns = 200) {
  fc.assert(fc.property(...arbitraries, predicate), { seed: 20_261_221, numRuns });
}

/** A small automaton as plain data, which the brute-force oracles read. An undefined label is epsilon. */
export function sketches(labels, { acyclic = false } = {}) {
  return fc.integer({ min: 1, max: 5 }).chain((size) => {
    const state = fc.nat(size - 1);
    return fc.record({
      finals: fc.array(fc.boolean(), { minLength: size, maxLength: size }),
      arcs: fc
        .array(fc.tuple(state, labels, state), { maxLength: 12, size: "max" })
        .map((arcs) => arcs.filter(([from, , to]) => !acyclic || from < to)),
    });
  });
}

export function build({ finals, arcs }, alphabet = new Alphabet()) {
  const builder = new Builder(alphabet);
  finals.forEach((isFinal, state) => {
    if (state > 0) builder.addState();
    builder.setFinal(state, isFinal);
  });
  for (const [from, label, to] of arcs) builder.addArc(from, label, to);
  return builder.build();
}

export const buildFst = (sketch) => build(sketch, new PairAlphabet());

export function sketchOf(fsa) {
  const states = [...Array(fsa.stateCount).keys()];
  return {
    finals: states.map((state) => fsa.isFinal(state)),
    arcs: states.flatMap((state) => [...fsa.arcs(state)].map(({ label, target }) => [state, label, target])),
  };
}

export function accepts({ finals, arcs }, word, start = 0) {
  const points = new Set([`${start} 0`]);
  for (const point of points) {
    const [state, position] = point.split(" ").map(Number);
    if (position === word.length && finals[state]) return true;
    for (const [from, label, to] of arcs) {
      if (from !== state) continue;
      if (label === undefined) points.add(`${to} ${position}`);
      else if (label === word[position]) points.add(`${to} ${position + 1}`);
    }
  }
  return false;
}

/** All strings of the symbols up to a length, shortest first. */
export function stringsOver(symbols, maxLength) {
  const levels = [[""]];
  while (levels.length <= maxLength) levels.push(levels.at(-1).flatMap((text) => [...symbols].map((s) => text + s)));
  return levels.flat();
}
