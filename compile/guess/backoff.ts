import { TripleTable } from "../../fsa/tables/triple-table";

const NOWHERE = -1;

/**
 * The probabilities of outcomes in contexts, with Witten-Bell smoothing. A context is a row of numbers, the most telling first. Each
 * longer start of it corrects what the shorter one says, the more so the more often it was seen and the fewer its outcomes were.
 */
export class Backoff {
  /** Each context is a shorter one and one more number. */
  private readonly contexts = new TripleTable();
  private readonly totals: number[] = [];
  private readonly kinds: number[] = [];
  /** Each event is a context and an outcome. */
  private readonly events = new TripleTable();
  private readonly counts: number[] = [];

  /** `count` is at most 1. */
  add(context: readonly number[], outcome: number, count = 1): void {
    for (let length = 0, node = NOWHERE; length <= context.length; length++) {
      node = this.contexts.intern(node, context[length - 1] ?? 0, 0);
      const event = this.events.intern(node, outcome, 0);
      const before = this.counts[event] ?? 0;
      this.counts[event] = before + count;
      this.totals[node] = (this.totals[node] ?? 0) + count;
      this.kinds[node] = (this.kinds[node] ?? 0) + Math.min(1, before + count) - Math.min(1, before);
    }
  }

  /** The costs of outcomes in a context: the negative logarithms of their probabilities. `unseen` is an outcome's before anything is added. */
  costsIn(context: readonly number[]): (outcome: number, unseen: number) => number {
    const { events, counts } = this;
    const nodes: number[] = [];
    for (let node = this.contexts.find(NOWHERE, 0, 0); node !== NOWHERE; ) {
      nodes.push(node);
      node = nodes.length > context.length ? NOWHERE : this.contexts.find(node, context[nodes.length - 1], 0);
    }
    return (outcome, unseen) => {
      let [probability, event] = [unseen, 0];
      for (const node of nodes) {
        // What a context has not seen, no longer one has.
        if (event !== NOWHERE) event = events.find(node, outcome, 0);
        const kinds = Math.max(1, this.kinds[node]);
        probability = ((event === NOWHERE ? 0 : counts[event]) + kinds * probability) / (this.totals[node] + kinds);
      }
      return -Math.log(probability);
    };
  }
}

/** The cost of "either", from the costs of two events that exclude each other. */
export const eitherCost = (first: number, second: number): number =>
  first === Infinity ? second : Math.min(first, second) - Math.log1p(Math.exp(-Math.abs(first - second)));
