// HFST's optimized lookup format, as its files show it. All numbers are little-endian.
//
// header       u16 input symbols, u16 symbols, u32 index entries, u32 transitions, two u32 counts, nine u32 properties
// symbols      each ends in a zero byte; epsilon is first, and those that can be read come next
// index        u16 input, u32 target
// transitions  u16 input, u16 output, u32 target, and an f32 weight if the first property is set
//
// A state is a place in one of the two tables. The entry there tells whether it is final. In the index, the entry for
// symbol s stands s + 1 further on, and points to its transitions. In the other table, the transitions simply follow.
// Flags go with epsilon, and so do the calls of a pmatch network.

import { isEqualityFlag, isFlag } from "../../core/flags";
import { calleeOf } from "../../match/marks";

export const HEADER_LENGTH = 56;
export const WEIGHTED_AT = 20;
export const INDEX_ENTRY = 6;
export const NO_SYMBOL = 0xffff;
export const NO_TARGET = 0xffffffff;
/** Targets from here up are places in the transition table. */
export const TRANSITIONS = 0x80000000;
export const EPSILON_NAME = "@_EPSILON_SYMBOL_@";
export const symbolNamed = (name: string): string => (name === EPSILON_NAME ? "" : name);
/** What an HFST3 header starts with. Its length and its zero-ended keys and values follow. */
export const HFST_MAGIC = "HFST\0";

export const transitionLength = (isWeighted: boolean): number => (isWeighted ? 12 : 8);

export const goesWithEpsilon = (name: string): boolean =>
  name === "" || (isFlag(name) && !isEqualityFlag(name)) || calleeOf(name) !== undefined;
