import { UsageError } from "../../../compile/source/diagnostics";
import { readHfst } from "../../../fsa/formats/hfst/read";
import { isPmhfst, readPmhfst, UnsupportedRulesetError } from "../../../fsa/formats/pmhfst";
import type { Match } from "../../../fsa/match/match";
import type { Matcher } from "../../../fsa/match/matcher";
import type { Ruleset } from "../../../fsa/match/ruleset";
import { ByteList } from "../../../fsa/tables/byte-list";
import { addIfNew } from "../../../fsa/tables/collections";
import { appendExactly, inputText } from "../../node/answers/input-text";
import { PrintedItems } from "../../node/answers/printed-items";
import { collectSooner, warmUpSooner } from "../../node/answers/warm-up";
import { inputChunks, isOutputClosed, print, report } from "../../node/streams";
import { machineFile, placingErrors, readInputBytes } from "../machines";
import { type Call, Unsupported } from "../tool";
import type { Cutter } from "./units";

/** The tokenizer that the one operand names. */
export function rulesetOf(call: Call): Ruleset {
  const [path, extra] = call.operands;
  if (extra !== undefined) throw new UsageError(`there is one file too many: ${extra}`);
  const bytes = readInputBytes(machineFile(path));
  return placingErrors(path, () => {
    try {
      if (isPmhfst(bytes)) return readPmhfst(bytes);
    } catch (error) {
      throw error instanceof UnsupportedRulesetError ? new Unsupported(`${path} (${error.message})`) : error;
    }
    // Reading it tells a damaged file from a sound machine.
    readHfst(bytes);
    throw new Unsupported(`${path} as a tokenizer (it is a plain transducer)`);
  });
}

/** What a tool prints for the parts of its input. */
export interface MatchFormat {
  /** Whether a match prints the same wherever it stands, so that its bytes can be remembered. */
  readonly isSteady: boolean;
  match(match: Match): string;
  /** What lies between two matches. */
  between(text: string): string;
  /** `isEmpty` is for a unit with no text. */
  endOfUnit(isEmpty: boolean): string;
  /** Text that the matcher does not see. */
  aside?(text: string): string;
  endOfInput?(): string;
}

/** Text between matches is held until it ends, or is this long. */
const LONGEST_BETWEEN = 1 << 20;
/** The printed matches are forgotten once they take this many bytes. Each keeps its match alive, which is many times as large. */
const MOST_REMEMBERED = 1 << 22;

/** Matches the units that `cut` finds in the input. It writes after each chunk, so that a pipe gets an answer to what it has sent. */
export function runMatcher(call: Call, matcher: Matcher, cut: Cutter, format: MatchFormat): void {
  const output = new ByteList();
  const printed = new PrintedItems(writeMatch, format.isSteady, MOST_REMEMBERED);
  const reasons = new Set<string>();
  let between = "";
  let isEmpty = true;

  function endBetween(): void {
    if (between !== "") appendExactly(output, format.between(between));
    between = "";
  }

  function writeMatch(bytes: ByteList, match: Match): void {
    if (match.cutOff !== undefined && addIfNew(reasons, match.cutOff.message))
      report(`${call.tool}: warning: at "${match.text.slice(0, 40)}", ${match.cutOff.message}`);
    appendExactly(bytes, format.match(match));
  }

  function read(text: string, isLast: boolean): void {
    isEmpty &&= text === "";
    for (const found of matcher.read(text, isLast)) {
      if (typeof found === "string") between += found;
      if (typeof found !== "string" || between.length > LONGEST_BETWEEN) endBetween();
      if (typeof found !== "string") printed.copy(printed.placeOf(found), output);
    }
    if (!isLast) return;
    endBetween();
    appendExactly(output, format.endOfUnit(isEmpty));
    isEmpty = true;
  }

  function take(chunk: string, isLast: boolean): void {
    for (const { kind, text } of cut(chunk, isLast)) {
      if (kind === "text" || kind === "end") read(text, kind === "end");
      else appendExactly(output, kind === "aside" ? (format.aside?.(text) ?? "") : text);
    }
    if (isLast) appendExactly(output, format.endOfInput?.() ?? "");
    print(output.content());
    output.length = 0;
  }

  warmUpSooner();
  collectSooner();
  placingErrors(call.operands[0], () => {
    for (const chunk of inputText("standard input", inputChunks())) {
      take(chunk, false);
      if (isOutputClosed()) return;
    }
    take("", true);
  });
}
