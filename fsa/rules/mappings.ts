import type { Fst, Side } from "../core/pairs";
import { symbolString } from "../make/atoms";
import { intersect } from "../ops/intersect";
import { isEmpty } from "../ops/trim";
import type { ContextMachines } from "./marked-strings";

export interface Arrow {
  /** The sides on which it looks for matches: the upper for `->`, the lower for `<-`, and both for `<->`. */
  readonly inputs: readonly Side[];
  readonly isOptional: boolean;
  /** Set for a directed arrow, which takes matches in order. */
  readonly match: "longest" | "shortest" | undefined;
  readonly isLeftward: boolean;
}

/** Which of the two contexts are read on the input side: both, the right one, the left one, or neither. */
export type ContextOperator = "||" | "//" | "\\\\" | "\\/";

export interface MappingMachines {
  readonly arrow: Arrow;
  /** The strings on each side of the arrow, and the transducer that takes the one to the other. */
  readonly upper: Fst;
  readonly lower: Fst;
  readonly centre: Fst;
  /** Written in `[. .]`: the empty string is then matched once at each place, and not any number of times. */
  readonly isDotted: boolean;
}

/** Mappings that share their contexts. */
export interface GroupMachines {
  readonly mappings: readonly MappingMachines[];
  readonly operator: ContextOperator;
  readonly contexts: readonly ContextMachines[];
}

/** Whether the empty string, if it is a match, is replaced once at a place and not any number of times. */
export const insertsOnce = ({ arrow, isDotted }: MappingMachines): boolean => isDotted || arrow.match !== undefined;

export const hasEmptyString = (fst: Fst): boolean => !isEmpty(intersect(fst, symbolString([])));
