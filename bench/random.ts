/** A seeded generator (xorshift), so that every run measures the same inputs. */
export class Random {
  constructor(private state = 2_463_534_242) {}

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

  /** Distinct pronounceable stems of two or three syllables. */
  stems(count: number): string[] {
    const stems = new Set<string>();
    const syllable = (): string => this.pick("bdfgklmnprstvz") + this.pick("aeiou");
    while (stems.size < count) {
      stems.add(times(2 + this.below(2), syllable).join("") + this.pick(["", "n", "s", "t", "ly", "x"]));
    }
    return [...stems];
  }
}

export function times<V>(count: number, make: (index: number) => V): V[] {
  return Array.from({ length: count }, (_none, index) => make(index));
}
