import type { MessagePort } from "node:worker_threads";
import type { Direction } from "../spellings";

/** What a thread starts from. It sets `idle[0]` to 1 when it has loaded the machine, and after each reply. */
export interface ThreadData {
  readonly machine: Uint8Array;
  readonly direction: Direction;
  readonly port: MessagePort;
  readonly idle: Int32Array;
}

/** Gives the printed answers to a share of the inputs, or undefined if the main thread must answer them itself. */
export type Share = () => Uint8Array | undefined;
export type Thread = (inputs: readonly string[]) => Share;

/** Threads take a tenth of a second to start, which only this many inputs repay. */
const INPUTS_BEFORE_THREADS = 10_000;
/** A smaller batch, as from a program that waits for each answer, is not worth handing out. */
const SMALLEST_BATCH = 200;
/** Each holds a copy of the machine. */
const MOST_THREADS = 3;
/** A thread that ran out of memory never replies. */
const PATIENCE_MILLISECONDS = 5000;

interface Started {
  readonly idle: Int32Array;
  readonly thread: Thread;
}

function start(machine: Uint8Array, direction: Direction): Started {
  const threads: typeof import("node:worker_threads") = require("node:worker_threads");
  const { port1, port2 } = new threads.MessageChannel();
  const idle = new Int32Array(new SharedArrayBuffer(4));
  const workerData: ThreadData = { machine, direction, port: port2, idle };
  const worker = new threads.Worker(require.resolve("#lookup-worker"), { workerData, transferList: [port2] });
  // A thread that fails is never idle again, so the main thread does its work.
  worker.on("error", () => {}).unref();
  const started = {
    idle,
    thread: (inputs: readonly string[]): Share => {
      Atomics.store(idle, 0, 0);
      port1.postMessage(inputs.join("\n"));
      return () => {
        if (Atomics.wait(idle, 0, 0, PATIENCE_MILLISECONDS) !== "timed-out")
          return threads.receiveMessageOnPort(port1)?.message;
        started.idle = new Int32Array(new SharedArrayBuffer(4));
        void worker.terminate();
        return undefined;
      };
    },
  };
  return started;
}

/** Gives the threads that are ready to share a batch of the given size. They start once the input proves long. */
export function lookupThreads(machine: Uint8Array, direction: Direction): (batchSize: number) => Thread[] {
  let seen = 0;
  let started: Started[] | undefined;
  return (batchSize) => {
    if (batchSize < SMALLEST_BATCH) return [];
    seen += batchSize;
    if (seen < INPUTS_BEFORE_THREADS) return [];
    started ??= Array.from({ length: Math.min(MOST_THREADS, require("node:os").availableParallelism() - 1) }, () =>
      start(machine, direction),
    );
    return started.filter(({ idle }) => Atomics.load(idle, 0) === 1).map(({ thread }) => thread);
  };
}
