import { UsageError } from "../../../compile/source/diagnostics";
import { readHfstol, viewHfstol } from "../../../fsa/formats/hfstol/read";
import { readZhfst, type SpellerArchive } from "../../../fsa/formats/zhfst";
import type { Result } from "../../../fsa/lookup/answer";
import { TextLookup } from "../../../fsa/lookup/text-lookup";
import { Corrector } from "../../../fsa/suggest/corrector";
import { Heap } from "../../../fsa/tables/heap";
import { byCodePoint } from "../../../fsa/tables/sort";
import { inputLines } from "../../node/answers/input-lines";
import { warmUpSooner } from "../../node/answers/warm-up";
import { isOutputClosed, print, report } from "../../node/streams";
import { NODE_UNPACKER } from "../../node/unpacker";
import { machineFile, placingErrors, readInputBytes, STAND_IN_LIMITS } from "../machines";
import type { Call, Tool } from "../tool";
import { integerOf, numberOf, stepsInTime } from "../values";

/** The real tool has no bound, and a long word may need more steps than a lookup is given. */
const MOST_STEPS = 20_000_000;
/** Output is written when this many characters have gathered, and before waiting for input. */
const OUTPUT_CHUNK = 1 << 14;

function spellerOf(call: Call): Omit<SpellerArchive, "metadata"> {
  const [model, lexicon] = [call.value("error-model"), call.value("lexicon")];
  const reading = <V>(path: string, read: (bytes: Uint8Array) => V): V =>
    placingErrors(path, () => read(readInputBytes(machineFile(path))));
  if (call.operands.length === 1 && model === undefined && lexicon === undefined)
    return reading(call.operands[0], (bytes) => readZhfst(bytes, undefined, NODE_UNPACKER));
  if (call.operands.length > 0 || model === undefined || lexicon === undefined)
    throw new UsageError("name one speller archive, or else both --error-model and --lexicon");
  return { acceptor: reading(lexicon, readHfstol), errors: reading(model, (bytes) => viewHfstol(bytes, "upper")) };
}

/** In the real tool, a negative weight is no bound. */
function boundOf(call: Call, flag: string): number {
  const bound = numberOf(call, flag, Infinity);
  return bound >= 0 ? bound : Infinity;
}

/** The real tool lists equal weights as they leave a binary heap, which they entered in the order of their bytes. */
function inRealOrder(results: Result[]): Result[] {
  const heap = new Heap<Result>((left, right) => left.weight - right.weight);
  for (const result of results.sort((left, right) => byCodePoint(left.output, right.output))) heap.push(result);
  return results.map(() => heap.pop() as Result);
}

export const ospellTool: Tool = {
  flags: [
    "-q, --quiet, -s, --silent",
    "-a, --analyse",
    "-n, --limit=N",
    "-w, --max-weight=W",
    "-b, --beam=W",
    "-t, --time-cutoff=T",
    "-S, --suggest",
    "-X, --real-word",
    "-m, --error-model=FILE",
    "-l, --lexicon=FILE",
  ],
  run(call) {
    const limit = Math.max(0, integerOf(call, "limit") ?? 0) || Infinity;
    const [heaviest, beam] = [boundOf(call, "max-weight"), boundOf(call, "beam")];
    const maxSteps = Math.min(stepsInTime(call), MOST_STEPS);
    warmUpSooner();
    const { acceptor, errors } = spellerOf(call);
    const lookup = new TextLookup(acceptor, "lower");
    let corrector: Corrector | undefined;

    function correctionsOf(word: string): Result[] {
      if (errors === undefined) return [];
      corrector ??= new Corrector(acceptor, "lower", errors, {
        isWeighed: true,
        staysWhole: () => true,
        maxSteps,
      });
      const found = corrector.correct(word, { limit, heaviest, beam });
      if (found.cutOff !== undefined)
        report(`${call.tool}: warning: the search for "${word}" was cut off, so corrections may be missing`);
      return inRealOrder(found.slice(0, limit).map(({ output, weight }) => ({ output, weight: Math.fround(weight) })));
    }

    function corrections(word: string): string {
      const lines = correctionsOf(word).flatMap(({ output, weight }) => {
        const line = `${output}    ${weight.toFixed(6)}`;
        return call.has("analyse")
          ? lookup.apply(output).map((analysis) => `${line}    ${analysis.output}\n`)
          : `${line}\n`;
      });
      return lines.length === 0
        ? `Unable to correct "${word}"!\n\n`
        : `Corrections for "${word}":\n${lines.join("")}\n`;
    }

    function verdict(word: string): string {
      const analyses = lookup.apply(word);
      if (analyses.length === 0)
        return `"${word}" is NOT in the lexicon:\n${call.has("suggest") ? corrections(word) : ""}`;
      const lines = analyses.map(({ output, weight }) => `${output}   ${Math.fround(weight).toFixed(6)}\n`);
      const analysis = call.has("analyse") ? `analysing:\n${lines.join("")}` : "";
      const others = call.has("real-word") ? `(but correcting anyways)\n${corrections(word)}` : "";
      return `"${word}" is in the lexicon...\n${analysis}${others}`;
    }

    let lineCount = 0;
    for (const batch of inputLines(undefined, STAND_IN_LIMITS.maxLineLength, () => lineCount)) {
      const words = batch.toString().split("\n").slice(0, -1);
      lineCount += words.length;
      let output = "";
      for (const word of words) {
        if (word !== "") output += placingErrors(call.operands[0] ?? call.value("error-model"), () => verdict(word));
        if (output.length < OUTPUT_CHUNK) continue;
        print(output);
        output = "";
        if (isOutputClosed()) return;
      }
      print(output);
    }
  },
};
