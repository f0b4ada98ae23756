import { UsageError } from "../../../compile/source/diagnostics";
import type { Fst, Side } from "../../../fsa/core/pairs";
import { readMachines } from "../../../fsa/formats/machine-files";
import { type Answer, DEFAULT_SEARCH_LIMITS, type SearchLimits } from "../../../fsa/lookup/answer";
import { type Joining, lookUpInSeveral } from "../../../fsa/lookup/several";
import { TextLookup } from "../../../fsa/lookup/text-lookup";
import { roundWeight } from "../../../fsa/weights/rounding";
import { answerAll } from "../../node/answers/answer-all";
import type { AnswerSettings } from "../../node/answers/answerer";
import { readBytes } from "../../node/files";
import { EXIT, report } from "../../node/streams";
import { inputPath, machineFile, optimizedMachine, readMachinesAt, STAND_IN_LIMITS } from "../machines";
import { type Call, type Tool, Unsupported } from "../tool";
import { integerOf, numberOf, stepsInTime } from "../values";
import { DISPLAY_VARIABLES, DisplayingLookup } from "./lookup-display";

type Look = (text: string) => Answer;

/** A lone machine is run as it is, which is quickest. */
function joined(machines: readonly Fst[], input: Side, joining: Joining): Fst | Look {
  if (machines.length === 1) return machines[0];
  return lookUpInSeveral(
    machines.map((fst) => new TextLookup(fst, input)),
    joining,
  );
}

function answerInput(look: Fst | Look, direction: AnswerSettings["direction"], format: AnswerSettings["format"]): void {
  const grammar = typeof look === "function" ? { analyze: look, generate: look, steps: 0 } : look;
  answerAll(grammar, direction, { format, isExact: true, maxLineLength: STAND_IN_LIMITS.maxLineLength });
  // An answer that was cut off is marked so, and fails none of the real tools.
  if (process.exitCode === EXIT.limitReached) process.exitCode = EXIT.done;
}

export const flookupTool: Tool = {
  flags: ["-a", "-b", "-i", "-I INDEX", "-q", "-s SEPARATOR", "-w SEPARATOR", "-x"],
  run(call) {
    const machines = readMachines(readBytes(machineFile(call.operands[0]))).map(({ fst }) => fst);
    // A chain is written from its upper end.
    if (!call.has("i") && !call.has("a")) machines.reverse();
    const look = joined(machines, call.has("i") ? "upper" : "lower", call.has("a") ? "priority-union" : "composition");
    answerInput(look, call.has("i") ? "generate" : "analyze", {
      echoes: !call.has("x"),
      separator: call.value("s") ?? "\t",
      end: call.value("w") ?? "\n",
    });
  },
};

const HFST_FLAGS = ["-v, --verbose", "-q, --quiet, -s, --silent", "-p, --pipe-mode[=STREAM]"];
const JOININGS: readonly Joining[] = ["union", "priority-union", "composition"];

function joiningOf(call: Call): Joining {
  const joining = JOININGS.find((name) => name === (call.value("cascade") ?? "union"));
  if (joining === undefined) throw new Unsupported(`--cascade=${call.value("cascade")}`);
  return joining;
}

const limitsOf = (call: Call): SearchLimits => ({
  ...DEFAULT_SEARCH_LIMITS,
  maxSteps: Math.min(stepsInTime(call), DEFAULT_SEARCH_LIMITS.maxSteps),
});

/** Keeps the lightest results. Of those that `-n` allows, the real tool keeps whichever it finds first. */
function narrowing(call: Call, isOptimized: boolean): (answer: Answer) => Answer {
  const [beam, count = Infinity] = [numberOf(call, "beam", Infinity), integerOf(call, "max-number")];
  if (beam < 0) throw new UsageError("--beam cannot be negative");
  if (!isOptimized && call.has("max-number"))
    report(`${call.tool}: warning: as in the real tool, --max-number holds only for the optimized lookup format`);
  const most = isOptimized && count >= 0 ? count : Infinity;
  return (answer) => {
    const kept = answer.filter(({ weight }, index) => index < most && weight <= roundWeight(answer[0].weight + beam));
    // Whoever asked for the best few has them all, even if the search was cut off later.
    return kept.length < answer.length ? kept : answer;
  };
}

const SHAPING_FLAGS = ["-n, --max-number=N", "-b, --beam=B", "-t, --time-cutoff=S", "-X, --xfst=VARIABLE"];

export const lookupTool: Tool = {
  flags: [...HFST_FLAGS, "-i, --input=FILE", "-C, --cascade=CASCADE", ...SHAPING_FLAGS],
  run(call) {
    const [joining, limits, variables] = [joiningOf(call), limitsOf(call), new Set(call.values("xfst"))];
    const unknown = [...variables].find((name) => !DISPLAY_VARIABLES.includes(name));
    if (unknown !== undefined) throw new Unsupported(`--xfst=${unknown}`);
    const stored = readMachinesAt(machineFile(inputPath(call)));
    const machines = stored.map(({ fst }) => fst);
    if (!call.given.some(({ name }) => SHAPING_FLAGS.some((flag) => flag.includes(`--${name}=`))))
      return answerInput(joined(machines, "upper", joining), "generate", "hfst");
    // In a composition, only the last machine's symbols are shown.
    const isShown = (index: number): boolean =>
      variables.size > 0 && (joining !== "composition" || index === machines.length - 1);
    const lookups = machines.map((fst, index) =>
      isShown(index) ? new DisplayingLookup(fst, variables, limits) : new TextLookup(fst, "upper", limits),
    );
    const [look, narrow] = [lookUpInSeveral(lookups, joining), narrowing(call, stored[0].type.startsWith("HFST_OL"))];
    answerInput((text) => narrow(look(text)), "generate", "hfst");
  },
};

export const optimizedLookupTool: Tool = {
  flags: [...HFST_FLAGS, "-w, --show-weights", "-u, --unique", "-x, --xerox", "-f, --fast"],
  run(call) {
    const { fst, type } = optimizedMachine(call.operands[0]);
    if (type === "HFST_OL" && call.has("fast")) throw new Unsupported("the output of --fast for an unweighted machine");
    // In the real tool, --quiet shows the weights too.
    const weighs = type === "HFST_OLW" && (call.has("show-weights") || call.has("quiet"));
    answerInput(fst, "analyze", { echoes: true, separator: "\t", end: "\n", repeatsUnknown: true, weighs });
  },
};
