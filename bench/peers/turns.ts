import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { type Cost, costOf, scratch, startOptions, timed } from "./shell";

/** Long enough that refilling the processor's caches after a turn costs a recipe nothing that shows. */
const TURN_SECONDS = 3;

/** A command that runs only in its turns, and is charged only for them. Its children share its process group. */
class Runner {
  seconds = 0;
  private child?: ChildProcess;
  private exit?: Promise<unknown>;

  constructor(
    readonly recipe: string,
    private readonly command: string,
  ) {}

  get succeeded(): boolean {
    return this.child?.exitCode === 0;
  }

  get ended(): boolean {
    return this.child !== undefined && (this.child.exitCode ?? this.child.signalCode) !== null;
  }

  async runUntil(seconds: number): Promise<void> {
    const started = performance.now();
    if (this.child === undefined) {
      this.child = spawn("time", timed(this.command, this.recipe), { ...startOptions, detached: true });
      this.exit = once(this.child, "exit");
    } else this.signal("SIGCONT");
    await Promise.race([this.exit, setTimeout((seconds - this.seconds) * 1000, undefined, { ref: false })]);
    this.signal("SIGSTOP");
    this.seconds += (performance.now() - started) / 1000;
  }

  signal(name: NodeJS.Signals): void {
    if (this.child?.pid !== undefined && !this.ended) process.kill(-this.child.pid, name);
  }
}

/**
 * The fastest of several commands for the same work, by name. They take turns, so that each has the machine to itself
 * and a loser runs at most one turn longer than the winner. One that fails has lost.
 */
export async function fastest(recipes: Readonly<Record<string, string>>): Promise<Required<Cost> & { recipe: string }> {
  const runners = Object.entries(recipes).map(([recipe, command]) => new Runner(recipe, command));
  const stopAll = (): void => {
    for (const runner of runners) runner.signal("SIGKILL");
  };
  process.prependListener("exit", stopAll);
  try {
    for (;;) {
      runners.sort((first, second) => first.seconds - second.seconds);
      const behind = runners.find(({ ended, succeeded }) => succeeded || !ended);
      if (behind === undefined) {
        const errors = runners.map(({ recipe }) => readFileSync(scratch(`${recipe}.errors`), "utf8").slice(-2000));
        throw new Error(`every recipe failed:\n${errors.join("\n")}`);
      }
      if (behind.succeeded) return { recipe: behind.recipe, ...costOf(behind.seconds, behind.recipe) };
      const best = runners.find(({ succeeded }) => succeeded)?.seconds;
      await behind.runUntil(best ?? behind.seconds + TURN_SECONDS);
    }
  } finally {
    process.off("exit", stopAll);
    stopAll();
  }
}
