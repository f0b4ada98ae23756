import { UsageError } from "../../../compile/source/diagnostics";
import type { HfstMachine } from "../../../fsa/formats/hfst/header";
import { withoutFlags } from "../../../fsa/ops/eliminate-flags";
import { weighAlike } from "../../../fsa/weights/equivalence";
import { EXIT, report } from "../../node/streams";
import { BINARY_FLAGS, inputPaths, readMachinesAt, STAND_IN_LIMITS, writeOutput } from "../machines";
import type { Call, Tool } from "../tool";
import { withSymbolsHidden } from "./harmonize";

/** OpenFst's. */
const TOLERANCE = 1 / 1024;
/** The status of the real tool, by which a script tells machines that cannot be compared from those that differ. */
const INCOMPARABLE = 2;

function areEqual(call: Call, ...machines: [HfstMachine, HfstMachine]): boolean {
  const [first, second] = machines.map(({ fst }) =>
    call.has("eliminate-flags") ? withoutFlags(fst, undefined, STAND_IN_LIMITS) : fst,
  );
  const [left, right] = withSymbolsHidden(call, [first, second]);
  // The real tool also takes machines for different if it cannot show that they are the same.
  return weighAlike(left, right, TOLERANCE, STAND_IN_LIMITS) ?? false;
}

/** Compares the machines of two inputs pair by pair. A lone second one serves for each of the first. */
export const compareTool: Tool = {
  flags: [...BINARY_FLAGS, "-H, --do-not-harmonize", "-e, --eliminate-flags"],
  run(call: Call): void {
    const paths = inputPaths(call);
    const [firsts, seconds] = paths.map((path) => readMachinesAt(path));
    const types = [firsts[0].type, seconds[0].type];
    if (types.some((type) => type.startsWith("HFST_OL")))
      throw new UsageError(
        "machines in the optimized lookup format cannot be compared: convert them with hfst-fst2fst -t",
      );
    if (types[0] !== types[1]) {
      report(`${call.tool}: error: machines of the types ${types.join(" and ")} cannot be compared`);
      process.exitCode = INCOMPARABLE;
      return;
    }
    const compared = seconds.length === 1 ? firsts : firsts.slice(0, seconds.length);
    const lines = compared.map((first, index) => {
      const other = Math.min(index, seconds.length - 1);
      const isSame = areEqual(call, first, seconds[other]);
      if (!isSame) process.exitCode = EXIT.badInput;
      const [left, right] = [first, seconds[other]].map(({ name }, side) => name || (paths[side] ?? "<stdin>"));
      const sign = isSame ? "==" : "!=";
      return index === 0 ? `${left} ${sign} ${right}\n` : `${left}[${index + 1}] ${sign} ${right}[${other + 1}]\n`;
    });
    if (!call.has("quiet")) writeOutput(call, lines.join(""));
    if (seconds.length > 1 && seconds.length !== firsts.length)
      throw new UsageError(`the first input holds ${firsts.length} machines, and the second ${seconds.length}`);
  },
};
