import { EPSILON } from "../../fsa/core/alphabet";
import { START } from "../../fsa/core/automaton";
import { Builder } from "../../fsa/core/builder";
import { type Budget, checkBudget, LimitError } from "../../fsa/core/limits";
import type { Fst } from "../../fsa/core/pairs";
import { minimize } from "../../fsa/ops/minimize";
import { remembered } from "../../fsa/tables/collections";
import type { Context } from "../source/context";
import { locate, type Position } from "../source/source";
import { LineMachine, type LineSetting } from "./line-machine";
import type { EntrySpeller } from "./spelling";
import {
  isAnonymous,
  type LexdPattern,
  type LexdSyntax,
  type LexdToken,
  type PatternLine,
  referencesOf,
  type TagFilter,
} from "./syntax";

/** A limit that has been given its place. The lines further out pass it on as it is. */
class PlacedLimitError extends LimitError {}

function placingLimits<V>(what: string, at: Position, build: () => V): V {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof LimitError) || error instanceof PlacedLimitError) throw error;
    const { file, line } = locate(at);
    throw new PlacedLimitError(`${what} at ${file}:${line}`, error.limit, error.value);
  }
}

const hasWords = (minimal: Fst): boolean => minimal.arcCount > 0 || minimal.isFinal(START);

/** The minimal machines of patterns and lexicons. Each is built once for each filter that reaches it. */
export class PatternMachines implements LineSetting {
  readonly budget: Budget;
  private readonly machines = new Map<string, Fst | undefined>();

  constructor(
    readonly syntax: LexdSyntax,
    readonly speller: EntrySpeller,
    private readonly context: Context,
  ) {
    this.budget = context.limits;
  }

  ofToken(token: LexdToken, filter: TagFilter): Fst | undefined {
    const { name } = referencesOf(token)[0];
    if (!this.syntax.lexicons.has(name)) return this.ofPattern(name, filter);
    const sides = [token.upper, token.lower].map((side) => side && [side.name, side.column]);
    return remembered(this.machines, JSON.stringify([sides, filter]), () => {
      const entries = this.speller.entriesOf(token, filter);
      return entries.length === 0 ? undefined : this.speller.choice(token, entries);
    });
  }

  /** Undefined if it has no words. */
  ofPattern(name: string, filter: TagFilter): Fst | undefined {
    return remembered(this.machines, JSON.stringify([name, filter]), () => {
      const { title, lines, at } = this.syntax.patterns.get(name) as LexdPattern;
      const machines = lines
        .map((line) => this.ofLine(line, filter, isAnonymous(name) ? undefined : title))
        .filter(hasWords);
      if (machines.length < 2) return machines[0];
      return placingLimits(`joining the lines of ${title}`, at, () => {
        const builder = new Builder(this.speller.pairs);
        const end = builder.addState(true);
        for (const machine of machines) {
          builder.embed(START, machine, end);
          checkBudget("union", this.budget, builder.stateCount, builder.arcCount);
        }
        return minimize(builder.build(), this.budget);
      });
    });
  }

  /** A line of a pattern with a `title` starts with a mark, if there are marks. */
  private ofLine({ slots, text, at }: PatternLine, given: TagFilter, title?: string): Fst {
    const { marks, pairs } = this.speller;
    const opening =
      title === undefined ? undefined : marks?.label(pairs, { lexicon: title, text, at, isPattern: true });
    const isExempt = given.required.length > 0 && slots.some((slot) => typeof slot === "string");
    if (isExempt) {
      const message = `as in lexd, a line with a sieve passes the filter [${given.required}] whatever its tags: write the filter on its tokens`;
      this.context.diagnostics.warn("unmet-filter", "sieve", at, message);
    }
    const filter = isExempt ? { ...given, required: [] } : given;
    return placingLimits("the pattern", at, () =>
      minimize(new LineMachine(slots, filter, this).build(opening ?? EPSILON), this.budget),
    );
  }
}
