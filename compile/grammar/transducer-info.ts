import { isFlag } from "../../fsa/flags";
import type { Fst } from "../../fsa/pairs";
import { isWeighted, pairsOf } from "../../fsa/pairs";
import { countPaths } from "../../fsa/paths";
import type { Info } from "./grammar";
import { sizeOf } from "./grammar";

export function transducerInfo(fst: Fst): Info {
  const pairs = pairsOf(fst);
  return {
    ...sizeOf(fst),
    finalStates: fst.finals.reduce((sum, isFinal) => sum + isFinal, 0),
    symbols: pairs.sigma.length,
    flagDiacritics: pairs.sigma.filter(isFlag).length,
    weighted: isWeighted(fst),
    paths: String(countPaths(fst)),
  };
}
