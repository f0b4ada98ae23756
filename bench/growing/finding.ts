export interface Finding {
  readonly summary: string;
  readonly misses: readonly string[];
}

export const shareOf = (part: number, all: number): string => `${((100 * part) / all).toFixed(1)}% of ${all}`;
