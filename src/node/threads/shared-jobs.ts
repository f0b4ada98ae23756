import type { MessagePort } from "node:worker_threads";
import type { Context } from "../../../compile/source/context";
import type { Source } from "../../../compile/source/source";

export interface RuleThreadData extends Pick<Context, "limits" | "dialect" | "resolveLeftConflicts"> {
  readonly source: Source;
  readonly port: MessagePort;
  readonly statuses: Int32Array;
}

export type JobResult<V> = readonly [job: number, result: V];

const [FREE, CLAIMED, ENDED] = [0, 1, 2];
/** Any further jobs are left to the main thread. */
export const MOST_SHARED_JOBS = 4096;
/** A thread that ran out of memory never ends its job. */
const PATIENCE_MILLISECONDS = 10_000;

/** Tells, in memory that threads share, which jobs have been taken. */
export class SharedJobs {
  constructor(readonly statuses: Int32Array = new Int32Array(new SharedArrayBuffer(MOST_SHARED_JOBS * 4))) {}

  /** Whether the job was free. It is then the caller's. */
  claim(job: number): boolean {
    return job >= MOST_SHARED_JOBS || Atomics.compareExchange(this.statuses, job, FREE, CLAIMED) === FREE;
  }

  end(job: number): void {
    Atomics.store(this.statuses, job, ENDED);
    Atomics.notify(this.statuses, job);
  }

  waitFor(job: number): void {
    Atomics.wait(this.statuses, job, CLAIMED, PATIENCE_MILLISECONDS);
  }
}
