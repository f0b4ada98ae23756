import type { Measurement } from "./measure";
import type { Race } from "./peers/race";

export interface Parts {
  readonly suites: { readonly measurements: readonly Measurement[] };
  readonly peers: { readonly versions: readonly string[]; readonly races: readonly Race[] };
}

export interface Conditions {
  readonly date: string;
  readonly machine: string;
}

export type Results = { readonly [Part in keyof Parts]?: Parts[Part] & Conditions };
