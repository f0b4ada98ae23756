import { DEAD, START } from "../../fsa/automaton";
import { type Answer, type CutOff, limitReached, toAnswer } from "../../fsa/lookup/answer";
import { type Fst, pairsOf, type Side } from "../../fsa/pairs";
import type { Search } from "../grammar/engine";
import type { Limits } from "../source/context";
import { fits, type Licence } from "./licences";
import { type Context, END_MARKER, type Pattern } from "./syntax";

/** A right context on the string that is still being built. It waits until enough of that is known. */
interface Waiting {
  readonly context: Context;
  readonly from: number;
  readonly mustHold: boolean;
}

/** A pairing of the two strings so far. */
export interface Pairing {
  readonly licences: readonly Licence[];
  /** The string that is being built, from its opening marker on, and how much of the input is used. */
  readonly built: readonly string[];
  readonly position: number;
  readonly waiting: readonly Waiting[];
  readonly lexiconState: number;
  readonly nulls: number;
}

/** Whether a context holds in `string` from a position on, in one direction. Undefined if that depends on what comes next. */
function holds(
  { pattern, isNegated }: Context,
  string: readonly string[],
  from: number,
  direction: 1 | -1,
  isComplete: boolean,
): boolean | undefined {
  let ranOut = false;
  const ends = (part: Pattern, starts: readonly number[]): readonly number[] => {
    if (starts.length === 0) return starts;
    if (part.kind === "symbols") {
      ranOut ||= starts.includes(string.length);
      return starts.filter((at) => string[at] !== undefined && fits(string[at], part)).map((at) => at + direction);
    }
    if (part.kind === "plus") {
      const reached = new Set(ends(part.part, starts));
      for (const at of reached) for (const next of ends(part.part, [at])) reached.add(next);
      return [...reached];
    }
    if (part.kind === "choice") return [...new Set(part.parts.flatMap((choice) => ends(choice, starts)))];
    return (direction === 1 ? part.parts : part.parts.toReversed()).reduce(
      (reached, next) => ends(next, reached),
      starts,
    );
  };
  if (ends(pattern, [from]).length > 0) return !isNegated;
  return ranOut && !isComplete ? undefined : isNegated;
}

/** The paper's reading of the rules: backtracking over the two strings, with any one rule enough for each pair. */
export class Backtracking implements Search {
  steps = 0;
  /** The level that is given, and the one that is built. */
  private readonly given: 0 | 1;
  private readonly sought: 0 | 1;
  private readonly byGivenCharacter = new Map<string, Licence[]>();

  constructor(
    licences: readonly Licence[],
    private readonly lexicon: Fst | undefined,
    input: Side,
    private readonly limits: Limits,
  ) {
    [this.given, this.sought] = input === "upper" ? [0, 1] : [1, 0];
    for (const licence of licences) {
      const character = licence.pair[this.given];
      this.byGivenCharacter
        .set(character, this.byGivenCharacter.get(character) ?? [])
        .get(character)
        ?.push(licence);
    }
  }

  apply(text: string): Answer {
    const { complete, cutOff } = this.search(text);
    return toAnswer(
      complete.map(({ built }) => ({ output: built.slice(1).join(""), weight: 0 })),
      this.limits,
      cutOff,
    );
  }

  /** The complete pairings of an input, and the one that got furthest. */
  search(text: string): { complete: Pairing[]; furthest: Pairing; cutOff: CutOff | undefined } {
    const { limits, byGivenCharacter } = this;
    const input = [END_MARKER, ...text, END_MARKER];
    const complete: Pairing[] = [];
    let furthest: Pairing = {
      licences: [],
      built: [END_MARKER],
      position: 1,
      waiting: [],
      lexiconState: START,
      nulls: 0,
    };
    let cutOff: CutOff | undefined;
    let work = 0;
    const pending = [furthest];
    for (let pairing = pending.pop(); pairing !== undefined; pairing = pending.pop()) {
      work += 1 + pairing.built.length;
      if (work > limits.maxSteps) return { complete, furthest, cutOff: limitReached("maxSteps", limits.maxSteps) };
      if (pairing.position > furthest.position) furthest = pairing;
      if (pairing.position === input.length - 1 && this.mayEnd(pairing)) complete.push(pairing);
      for (const character of [input[pairing.position], ""]) {
        for (const licence of byGivenCharacter.get(character) ?? []) {
          this.steps++;
          const next = this.extend(pairing, licence, input);
          if (next !== undefined && next.nulls > limits.maxNulls) cutOff = limitReached("maxNulls", limits.maxNulls);
          else if (next !== undefined) pending.push(next);
        }
      }
    }
    return { complete, furthest, cutOff };
  }

  private mayEnd({ built, waiting, lexiconState }: Pairing): boolean {
    const whole = [...built, END_MARKER];
    const isMet = ({ context, from, mustHold }: Waiting): boolean => holds(context, whole, from, 1, true) === mustHold;
    return (this.lexicon?.isFinal(lexiconState) ?? true) && waiting.every(isMet);
  }

  private extend(pairing: Pairing, licence: Licence, input: readonly string[]): Pairing | undefined {
    const [read, written] = [licence.pair[this.given], licence.pair[this.sought]];
    const [known, unknown] = [licence.levels[this.given], licence.levels[this.sought]];
    const position = pairing.position + (read === "" ? 0 : 1);
    const isInContext =
      holds(known.left, input, pairing.position - 1, -1, true) && holds(known.right, input, position, 1, true);
    if (isInContext === known.isNegative) return undefined;
    const lexiconState = this.stepLexicon(pairing.lexiconState, licence.pair[0]);
    const leftHolds = holds(unknown.left, pairing.built, pairing.built.length - 1, -1, true);
    if (lexiconState === DEAD || !(leftHolds || unknown.isNegative)) return undefined;

    const built = written === "" ? pairing.built : [...pairing.built, written];
    const added = leftHolds ? [{ context: unknown.right, from: built.length, mustHold: !unknown.isNegative }] : [];
    const waiting: Waiting[] = [];
    for (const condition of [...pairing.waiting, ...added]) {
      const verdict = holds(condition.context, built, condition.from, 1, false);
      if (verdict === undefined) waiting.push(condition);
      else if (verdict !== condition.mustHold) return undefined;
    }
    return {
      licences: [...pairing.licences, licence],
      built,
      position,
      waiting,
      lexiconState,
      nulls: read === "" ? pairing.nulls + 1 : 0,
    };
  }

  private stepLexicon(state: number, character: string): number {
    if (this.lexicon === undefined || character === "") return state;
    const pairs = pairsOf(this.lexicon);
    const symbol = pairs.findSymbol(character);
    return symbol === undefined ? DEAD : this.lexicon.step(state, pairs.pair(symbol, symbol));
  }
}
