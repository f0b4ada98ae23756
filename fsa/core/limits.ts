/** The bound on a construction that can blow up. */
export interface Budget {
  /** The most states that one automaton may have while it is built. */
  readonly maxStates: number;
}

export const DEFAULT_BUDGET: Budget = { maxStates: 5_000_000 };

/** The budget in a set of options. */
export const budgetOf = ({ maxStates = DEFAULT_BUDGET.maxStates }: Partial<Budget>): Budget => ({ maxStates });

/** A construction passed one of its limits. */
export class LimitError extends Error {
  override readonly name = "LimitError";

  constructor(
    /** What was being done, such as "determinization". */
    readonly construction: string,
    /** The option that raises the limit, such as "maxStates". */
    readonly limit: string,
    readonly value: number,
  ) {
    super(`${construction} passed the limit ${limit} = ${value}`);
  }
}

/** Arcs and subset members take memory too, so each state of the budget allows this many of them. */
const ITEMS_PER_STATE = 32;
/** Lets a small budget still be spent on states with many arcs. */
const FREE_ITEMS = 1 << 20;

export function checkBudget(construction: string, budget: Budget, states: number, items = 0): void {
  if (states > budget.maxStates || items > budget.maxStates * ITEMS_PER_STATE + FREE_ITEMS) {
    throw new LimitError(construction, "maxStates", budget.maxStates);
  }
}

/** What `work` gives, or undefined if it throws an error of one of these kinds. */
export function unless<V>(kinds: readonly (new (...parts: never[]) => Error)[], work: () => V): V | undefined {
  try {
    return work();
  } catch (error) {
    if (kinds.some((kind) => error instanceof kind)) return undefined;
    throw error;
  }
}

/** What `build` gives, or undefined if it passes a limit. */
export const withinBudget = <V>(build: () => V): V | undefined => unless([LimitError], build);
