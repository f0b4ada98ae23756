import { createRequire } from "node:module";
import type * as Threads from "node:worker_threads";
import type { Context, Helpers, Jobs } from "../../../compile/source/context";
import type { Source } from "../../../compile/source/source";
import { type JobResult, type RuleThreadData, SharedJobs } from "./shared-jobs";

const MOST_THREADS = 3;
/**
 * A thread must read the file and warm up for itself, while V8 wants a core to optimize the main one. From timing public grammars on two
 * cores, that starts to pay at about this many contexts.
 */
const CONTEXTS_FOR_EACH = 250;

/** Counts the signs `_` that stand outside comments. */
const contextCount = ({ text }: Source): number => text.match(/^[^!\n]*\s_\s/gm)?.length ?? 0;

/** How many threads a rule file is worth on this machine. */
function threadsFor(source: Source): number {
  const wanted = Math.min(MOST_THREADS, Math.floor(contextCount(source) / CONTEXTS_FOR_EACH));
  return wanted === 0 ? 0 : Math.min(wanted, createRequire(import.meta.url)("node:os").availableParallelism() - 1);
}

interface Team {
  readonly jobs: SharedJobs;
  readonly workers: Threads.Worker[];
  readonly ports: Threads.MessagePort[];
}

/**
 * Compiles two-level rules in other threads while this one compiles the lexicon. They take a file's jobs from the back. This thread then takes
 * them from the front, and does again any that failed, so it meets the same errors in the same order as it would alone.
 */
export class RuleThreads implements Helpers {
  /** How many jobs the other threads have done. */
  jobsDone = 0;
  private readonly teams = new Map<Source, Team>();

  constructor(private readonly countFor: (source: Source) => number = threadsFor) {}

  start(source: Source, { limits, dialect, resolveLeftConflicts }: Context): void {
    const count = this.countFor(source);
    if (count === 0) return;
    const team: Team = { jobs: new SharedJobs(), workers: [], ports: [] };
    this.teams.set(source, team);
    const require = createRequire(import.meta.url);
    const { MessageChannel, Worker }: typeof Threads = require("node:worker_threads");
    try {
      while (team.workers.length < count) {
        const { port1, port2: port } = new MessageChannel();
        const workerData: RuleThreadData = { source, limits, dialect, resolveLeftConflicts, port, ...team.jobs };
        const worker = new Worker(require.resolve("#rule-worker"), { workerData, transferList: [port], execArgv: [] });
        worker.on("error", () => {}).unref();
        team.workers.push(worker);
        team.ports.push(port1);
      }
    } catch {
      // A program may be bundled without the worker's file, or forbidden threads. This thread then does their work.
    }
  }

  finish<V>(source: Source, { count, run }: Jobs<V>): V[] | undefined {
    const team = this.teams.get(source);
    if (team === undefined) return undefined;
    const { receiveMessageOnPort }: typeof Threads = createRequire(import.meta.url)("node:worker_threads");
    const received = new Map<number, V>();
    const resultOf = (job: number): V | undefined => {
      team.jobs.waitFor(job);
      for (const port of team.ports) {
        for (let mail = receiveMessageOnPort(port); mail !== undefined; mail = receiveMessageOnPort(port))
          received.set(...(mail.message as JobResult<V>));
      }
      this.jobsDone += Number(received.has(job));
      return received.get(job);
    };
    return Array.from({ length: count }, (_none, job) =>
      team.jobs.claim(job) ? run(job) : (resultOf(job) ?? run(job)),
    );
  }

  stop(): void {
    for (const { workers } of this.teams.values()) for (const worker of workers) void worker.terminate();
    this.teams.clear();
  }
}
