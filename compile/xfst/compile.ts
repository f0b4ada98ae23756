import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import type { Part } from "../source/lexicon-trace";
import type { Source } from "../source/source";
import { runScript } from "./interpreter";
import { Session } from "./session";

/** A script as a grammar: the top of the stack at its end. */
export function compileScript(source: Source, context: Context): Part {
  const session = new Session(context);
  try {
    runScript(source, session);
  } finally {
    context.files.forgetWritten();
  }
  const fst = session.stack.pop();
  if (fst === undefined)
    throw errorAt(
      { source, offset: source.text.trimEnd().length },
      'the script leaves no machine on the stack: end it with "regex ...;"',
    );
  return { name: source.name, fst, ...session.evaluator.origins.get(fst) };
}
