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

export function peerLabel({ name, recipe }: NonNullable<Race["peer"]>): string {
  return recipe === undefined ? name : `${name}, ${recipe}`;
}

/** Each new race takes the place of its last run, whichever recipe won that. */
export function withRaces(earlier: readonly Race[], races: readonly Race[]): Race[] {
  const keyOf = ({ work, input, peer }: Race): string => JSON.stringify([work, input, peer?.name]);
  return [...new Map([...earlier, ...races].map((race) => [keyOf(race), race])).values()];
}

/** The peer's time over ours, for a race that counts. */
export function ratioOf({ ours, peer, sameAnswers }: Race): number | undefined {
  return sameAnswers && peer !== undefined ? peer.seconds / ours.seconds : undefined;
}
