import type { Fst } from "../../fsa/pairs";
import { compileLexc } from "../lexc/compile";
import { ExpressionParser, SCRIPT_BLANKS, WORD } from "../regex/parse-expression";
import { readWordFile } from "../regex/read-files";
import type { Expression } from "../regex/syntax";
import { errorAt } from "../source/diagnostics";
import { suggestion } from "../source/nearest-name";
import { Scanner, unescapePercent } from "../source/scanner";
import type { Position, Source } from "../source/source";
import { QUERY_COMMANDS } from "./query-commands";
import {
  type Command,
  type Commands,
  type FileName,
  isOnSameLine,
  requiredFile,
  restOfLine,
  type Session,
} from "./session";
import { STACK_COMMANDS } from "./stack-commands";

/** How a script names other files. */
export const SCRIPT_INCLUDE =
  /(?:^[ \t]*(?:source|read[ \t]+(?:lexc|text|spaced-text))[ \t]+<?[ \t]*"?|@(?:re|txt|stxt)")([^\s;"]+)/gm;

/** Settings of foma and HFST that only concern how those print or compute. */
const IDLE_SETTINGS =
  `assert att-epsilon char-encoding compose-tristate copyright-owner encode-weights flag-is-symbol harmonize-flags
hopcroft-min lexc-align lexc-minimize-flags lexc-rename-flags lexc-with-flags lookup-cycle-cutoff maximum-weight med-cutoff med-limit
minimal name-nets precision print-foma-sigma print-pairs print-sigma print-space print-words-cycle-cutoff quit-on-fail quote-special
random-seed recursive-define retokenize show-flags sort-arcs use-timer verbose xerox-composition`.split(/\s/);

function readExpression(scanner: Scanner, { functionNames }: Session): Expression {
  const expression = new ExpressionParser(scanner, functionNames).expression();
  scanner.expect(";", 'an operator or ";"');
  return expression;
}

function define(scanner: Scanner, session: Session, at: Position): () => void {
  const { evaluator } = session;
  const name = unescapePercent(scanner.expect(WORD, "a name"));
  if (scanner.isAdjacent && scanner.take("(")) {
    const params = scanner.itemsUntil(")", () => scanner.expect(WORD, "a parameter"));
    const body = readExpression(scanner, session);
    session.functionNames.add(name);
    return () => void evaluator.functions.set(name, { params, body });
  }
  // With no expression, and perhaps no ";" either, the name is for the top of the stack.
  if (scanner.atEnd || scanner.take(";") || (!isOnSameLine(scanner) && scanner.sees(COMMAND))) {
    return () => {
      evaluator.definitions.set(name, session.top(at));
      session.stack.pop();
    };
  }
  const expression = readExpression(scanner, session);
  return () => {
    session.context.progress(`defining ${name}`);
    evaluator.definitions.set(name, evaluator.evaluate(expression));
  };
}

function set(scanner: Scanner, session: Session): () => void {
  const at = scanner.position;
  const name = scanner.expect(/[\w-]+/y, "a setting");
  const known = ["flag-is-epsilon", ...session.switches.keys()];
  if (IDLE_SETTINGS.includes(name)) {
    restOfLine(scanner);
    return () => {};
  }
  if (!known.includes(name))
    throw errorAt(at, `there is no setting ${name}${suggestion(name, [...known, ...IDLE_SETTINGS])}`);
  const isOn = /on|1/i.test(scanner.expect(/(?:on|off|[01])\b/iy, "ON or OFF"));
  return () => {
    if (name === "flag-is-epsilon") session.evaluator.flagsAreEpsilon = isOn;
    else session.switches.set(name, isOn);
  };
}

function reading(read: (file: FileName, session: Session) => Fst): Command {
  return (scanner, session) => {
    const file = requiredFile(scanner);
    return () => {
      session.context.progress(`reading ${file.path}`);
      session.stack.push(read(file, session));
    };
  };
}

const BASIC_COMMANDS: Commands = {
  define,
  set,
  "read regex|regex": (scanner, session) => {
    const expression = readExpression(scanner, session);
    return () => void session.stack.push(session.evaluator.evaluate(expression));
  },
  "push defined|push": (scanner, { stack, evaluator: { definitions } }) => {
    const at = scanner.position;
    const name = scanner.expect(WORD, "a name");
    return () => {
      const fst = definitions.get(name);
      if (fst === undefined) throw errorAt(at, `${name} is not defined${suggestion(name, definitions.keys())}`);
      stack.push(fst);
    };
  },
  undefine: (scanner, { evaluator }) => {
    const names = restOfLine(scanner).match(/[^\s;]+/g) ?? [];
    return () => {
      for (const name of names) evaluator.definitions.delete(name);
    };
  },
  "name net": (scanner, session, at) => {
    restOfLine(scanner);
    return () => void session.top(at);
  },
  "read lexc": reading(({ path, at }, { context, evaluator }) => {
    const { fst, lexicon } = context.files.include(path, at, (source) => compileLexc([source], context));
    evaluator.origins.set(fst, { lexicon });
    return fst;
  }),
  "read text|rt": reading(({ path, at }, { context }) => readWordFile(path, at, false, context)),
  "read spaced-text|rs": reading(({ path, at }, { context }) => readWordFile(path, at, true, context)),
  "read att|ratt|load stack|load": reading((file, { evaluator }) =>
    evaluator.evaluate({ kind: "file", format: "bin", ...file }),
  ),
  source: (scanner, session) => {
    const { path, at } = requiredFile(scanner);
    return () => session.context.files.include(path, at, (source) => runScript(source, session));
  },
  "quit|exit|bye": (_scanner, session) => () => {
    session.hasQuit = true;
  },
  system: (_scanner, _session, at) => {
    throw errorAt(at, '"system" is refused: a grammar never runs a program');
  },
};

const COMMANDS = new Map(
  Object.entries({ ...BASIC_COMMANDS, ...STACK_COMMANDS, ...QUERY_COMMANDS }).flatMap(([names, command]) =>
    names.split("|").map((name) => [name, command]),
  ),
);

const alternatives = [...COMMANDS.keys()].sort((a, b) => b.length - a.length).join("|");
/** The longest name that fits. "load defined" and its like must not pass for "load". */
const COMMAND = new RegExp(
  `(?!(?:load|save)[ \\t]+defined\\b)(?:${alternatives.replaceAll(" ", "[ \\t]+")})(?![\\p{L}\\p{N}-])`,
  "uy",
);
const NEXT_COMMAND = /(?<=^[ \t]*)(?=(?:define|regex|read|source|set)\s)|(?![\s\S])/gm;

export const COMMAND_NAMES: readonly string[] = [...COMMANDS.keys()];

/** Runs a script's commands in turn. After an error nothing more is done, but the rest is still read for further errors. */
export function runScript(source: Source, session: Session): void {
  const { context } = session;
  const scanner = new Scanner(source, SCRIPT_BLANKS, context);
  scanner.readAll(() => {
    if (session.hasQuit) scanner.moveTo(source.text.length);
    if (scanner.atEnd || scanner.take(";")) return;
    const at = scanner.position;
    session.commandStart = at.offset;
    const command = COMMANDS.get(scanner.take(COMMAND)?.replace(/\s+/g, " ") ?? "");
    if (command === undefined) {
      const name = scanner.expect(/\S+(?:[ \t]+[a-z][\w-]*)?/y);
      throw errorAt(
        at,
        `the command "${name}" is not supported${suggestion(name, COMMANDS.keys()) || suggestion(name.split(/\s/)[0], COMMANDS.keys())}`,
      );
    }
    const run = command(scanner, session, at);
    if (!context.diagnostics.hasErrors) run();
  }, NEXT_COMMAND);
  context.diagnostics.throwIfErrors();
}
