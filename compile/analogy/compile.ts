import type { Grammar } from "../grammar/grammar";
import type { Context } from "../source/context";
import type { Source } from "../source/source";
import { AnalogicalGrammar } from "./grammar";
import { parseAnalogies } from "./parse";

export function compileAnalogies(source: Source, context: Context): Grammar {
  return new AnalogicalGrammar(parseAnalogies(source, context), context.limits);
}
