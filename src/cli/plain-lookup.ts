import { readFileSync } from "node:fs";
import { DEFAULT_LIMITS } from "../../compile/source/context";
import { load, type TwoWayLookup } from "../lookup";
import { answerAll } from "./answer-all";
import { reportFailure } from "./failure";
import { lookupThreads } from "./lookup-threads";

/** A saved grammar names its kind within this many bytes. */
const KIND_LENGTH = 64;

/**
 * Runs `analyze|generate FILE.mfst [-w WORD]...` on a transducer, the one command whose start-up time matters.
 * For anything else, a file that fails to load included, it does nothing and returns false.
 */
export function tryPlainLookup([direction, path, ...rest]: readonly string[]): boolean {
  const isPlain = rest.length % 2 === 0 && rest.every((argument, index) => index % 2 === 1 || argument === "-w");
  if ((direction !== "analyze" && direction !== "generate") || !path?.endsWith(".mfst") || !isPlain) return false;
  let bytes: Uint8Array;
  let machine: TwoWayLookup;
  try {
    bytes = readFileSync(path);
    // Other kinds may hold a transducer too, but they do more with an analysis than look it up.
    if (!new TextDecoder().decode(bytes.subarray(0, KIND_LENGTH)).includes('"transducer"')) return false;
    machine = load(bytes);
  } catch {
    return false;
  }
  const words = rest.filter((_argument, index) => index % 2 === 1);
  try {
    answerAll(machine, direction, {
      ...(words.length > 0 ? { word: words } : { threads: lookupThreads(bytes, direction) }),
      format: "text",
      maxLineLength: DEFAULT_LIMITS.maxLineLength,
    });
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
  return true;
}
