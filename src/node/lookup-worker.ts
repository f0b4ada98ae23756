import { workerData } from "node:worker_threads";
import { load } from "../lookup";
import { FORMATS } from "./answer-formats";
import type { ThreadData } from "./thread-pool";

/** Past this many characters the main thread takes the share back, since it prints as it goes. */
const LONGEST_REPLY = 1 << 24;

const { machine, direction, port, idle }: ThreadData = workerData;
const lookup = load(machine);

/** Undefined also where an answer is cut off, which the main thread must report. */
function printed(inputs: readonly string[]): Uint8Array | undefined {
  let output = "";
  for (const input of inputs) {
    const answer = lookup[direction](input);
    if (answer.cutOff !== undefined || output.length > LONGEST_REPLY) return undefined;
    output += FORMATS.text(input, answer, false);
  }
  return Buffer.from(output);
}

function becomeIdle(): void {
  Atomics.store(idle, 0, 1);
  Atomics.notify(idle, 0);
}

port.on("message", (lines: string) => {
  port.postMessage(printed(lines.split("\n")));
  becomeIdle();
});
becomeIdle();
