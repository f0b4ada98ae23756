import { DEFAULT_LIMITS } from "../../compile/source/context";
import { answerAll } from "../node/answer-all";
import { reportFailure } from "../node/failure";
import { readSavedTransducer } from "../node/saved-transducer";

/**
 * Runs `analyze|generate FILE.mfst [-w WORD]...` on a transducer, the one command whose start-up time matters.
 * For anything else, a file that fails to load included, it does nothing and returns false.
 */
export function tryPlainLookup([direction, path, ...rest]: readonly string[]): boolean {
  const isPlain = rest.length % 2 === 0 && rest.every((argument, index) => index % 2 === 1 || argument === "-w");
  if ((direction !== "analyze" && direction !== "generate") || path === undefined || !isPlain) return false;
  const saved = readSavedTransducer(path);
  if (saved === undefined) return false;
  const words = rest.filter((_argument, index) => index % 2 === 1);
  try {
    answerAll(saved, direction, {
      word: words.length > 0 ? words : undefined,
      format: "text",
      maxLineLength: DEFAULT_LIMITS.maxLineLength,
    });
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
  return true;
}
