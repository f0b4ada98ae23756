import { mix } from "./hash";

const RESOLUTION = 2 ** 30;

/** A seeded generator (xorshift), so that every run makes the same choices. */
export class Random {
  constructor(private state = 2_463_534_242) {}

  /** Seeds that are close give unrelated choices. */
  static seeded(seed: number): Random {
    return new Random(mix(mix(mix(1, seed), seed / 2 ** 32), 0) || undefined);
  }

  /** At least 0, and below 1. */
  fraction(): number {
    return this.below(RESOLUTION) / RESOLUTION;
  }

  below(bound: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) % bound;
  }

  pick<V>(choices: ArrayLike<V>): V {
    return choices[this.below(choices.length)];
  }

  shuffled<V>(items: readonly V[]): V[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [result[last], result[other]] = [result[other], result[last]];
    }
    return result;
  }
}
