import { UsageError } from "../../../compile/source/diagnostics";
import { DEAD, START } from "../../../fsa/core/automaton";
import { flagGuard } from "../../../fsa/core/flag-state";
import { isFlag } from "../../../fsa/core/flags";
import { type Fst, type Pair, pairsOf } from "../../../fsa/core/pairs";
import { ANY_PATH, type Stepper } from "../../../fsa/core/stepper";
import { trim } from "../../../fsa/ops/trim";
import { labelPaths, topologicalOrder } from "../../../fsa/paths/by-length";
import { labelWeights } from "../../../fsa/paths/shortest-distance";
import { lightestPaths } from "../../../fsa/paths/shortest-paths";
import { boundedPaths, randomWalks } from "../../../fsa/paths/walks";
import { addIfNew } from "../../../fsa/tables/collections";
import { isOutputClosed, print } from "../../node/streams";
import { COMMON_FLAGS, inputPath, readMachinesAt, writeOutput } from "../machines";
import { type Call, type Tool, Unsupported } from "../tool";
import { integerOf } from "../values";

const VARIABLES = ["obey-flags", "print-flags", "print-pairs"];
/** Flags stop many a random walk, and others repeat. */
const TRIES_FOR_A_PATH = 100;
const OUTPUT_CHUNK = 1 << 16;

/** A count below `least` sets no limit, as if the flag were not given. */
function countOf(call: Call, name: string, least: number): number | undefined {
  const count = integerOf(call, name);
  return count === undefined || count < least ? undefined : count;
}

/** As in the real tool, the flags are tested after the lightest paths are chosen, so fewer may be left. */
function* bestPaths(fst: Fst, count: number, guard: Stepper): Generator<number[]> {
  let chosen = 0;
  for (const path of lightestPaths(fst, labelWeights(fst))) {
    if (path.reduce((memory, label) => (memory === DEAD ? DEAD : guard.step(memory, label)), START) !== DEAD)
      yield path;
    if (++chosen === count) return;
  }
}

function* distinct(paths: Iterable<number[]>): Generator<number[]> {
  const seen = new Set<string>();
  for (const path of paths) if (addIfNew(seen, path.join())) yield path;
}

/** The paths that the flags ask for, and how many of them. */
function chosenPaths(fst: Fst, call: Call): [paths: Iterable<number[]>, most: number] {
  const [random, best, most] = ["random", "nbest", "max-strings"].map((name) => countOf(call, name, 1));
  const cycles = countOf(call, "cycles", 0);
  const guard = call.values("xfst").includes("obey-flags") ? flagGuard(fst, "upper") : ANY_PATH;
  if (best !== undefined && random !== undefined) throw new Unsupported("--nbest with --random");
  if (best !== undefined) return [bestPaths(fst, best, guard), most ?? best];
  if (random !== undefined) return [distinct(randomWalks(fst, random * TRIES_FOR_A_PATH, guard, Math.random)), random];
  if (cycles !== undefined || topologicalOrder(fst) !== undefined)
    return [boundedPaths(fst, cycles ?? 0, guard), most ?? Infinity];
  if (most === undefined) throw new UsageError("the transducer is cyclic: use one of -n, -N, -r and -c");
  return [labelPaths(fst, guard), most];
}

function pathPrinter(fst: Fst, call: Call): (path: readonly number[]) => string {
  const variables = call.values("xfst");
  const epsilon = call.value("epsilon-format") ?? "";
  const shown = (symbol: string): string =>
    isFlag(symbol) && !variables.includes("print-flags") ? "" : symbol || epsilon;
  const pairs = pairsOf(fst);
  const texts: Pair[] = [];
  for (const label of [0, ...fst.usedLabels()]) {
    const [upper, lower] = [pairs.upper(label), pairs.lower(label)].map((symbol) => pairs.symbols[symbol]);
    const weight = pairs.weight(label);
    const isOnlyWeight = upper === "" && lower === "" && weight !== 0;
    texts[label] = isOnlyWeight ? { upper, lower, weight } : { upper: shown(upper), lower: shown(lower), weight };
  }
  const both = ({ upper, lower }: Pair): string => (upper === lower ? upper : `${upper}:${lower}`);
  const [isByPairs, withWeights] = [variables.includes("print-pairs"), call.has("print-weights")];
  return (path) => {
    const whole = { upper: "", lower: "", weight: 0 };
    for (const label of path) {
      whole.upper += texts[label].upper;
      whole.lower += texts[label].lower;
      whole.weight += texts[label].weight;
    }
    const text = isByPairs ? path.map((label) => both(texts[label])).join("") : both(whole);
    return withWeights ? `${text}\t${Number(whole.weight.toPrecision(6))}\n` : `${text}\n`;
  };
}

function* listing(call: Call): Generator<string> {
  for (const [index, machine] of readMachinesAt(inputPath(call)).entries()) {
    if (index > 0 && call.has("print-separator")) yield "--\n";
    const fst = trim(machine.fst);
    const [paths, most] = chosenPaths(fst, call);
    const textOf = pathPrinter(fst, call);
    let count = 0;
    for (const path of paths) {
      yield textOf(path);
      if (++count === most) break;
    }
  }
}

export const fst2stringsTool: Tool = {
  flags: [
    ...COMMON_FLAGS,
    "-i, --input=FILE",
    "-n, --max-strings=N",
    "-N, --nbest=N",
    "-r, --random=N",
    "-c, --cycles=N",
    "-w, --print-weights",
    "-S, --print-separator",
    "-e, --epsilon-format=EPS",
    "-X, --xfst=VARIABLE",
  ],
  run(call) {
    const variables = call.values("xfst");
    const unknown = variables.find((name) => !VARIABLES.includes(name));
    if (unknown !== undefined) throw new Unsupported(`--xfst=${unknown}`);
    if (call.has("output")) return writeOutput(call, [...listing(call)].join(""));
    let text = "";
    for (const line of listing(call)) {
      text += line;
      if (text.length < OUTPUT_CHUNK) continue;
      print(text);
      text = "";
      if (isOutputClosed()) return;
    }
    print(text);
  },
};
