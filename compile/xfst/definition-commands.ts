import { built, type Machine } from "../regex/delayed-composition";
import { ExpressionParser } from "../regex/parse-expression";
import { EMPTY_STRING, type Expression } from "../regex/syntax";
import { WORD } from "../regex/tokens";
import { naming } from "../source/limit-places";
import type { Scanner } from "../source/scanner";
import { untilSemicolon, warnOfSwallowed } from "../source/slips";
import { isOnSameLine, readName, readWords } from "./arguments";
import { emit, lines, reporting } from "./output";
import type { Command, Commands, Session } from "./session";

const STARTS_DEFINITION = /(?:def(?:ine)?|(?:read[ \t]+)?regex)[ \t]+[^\s|&;\])-]/y;
const STARTS_COMMAND =
  /(?:def|define|regex|read|source|save|load|write|print|apply|up|down|push|pop|clear|set|echo|test|quit|exit)(?:[ \t]|$)|\w+[ \t]+net\b/my;

function readExpression(scanner: Scanner, { functionNames, input }: Session): Expression {
  const start = scanner.offset;
  const read = (): Expression => {
    const expression = new ExpressionParser(scanner, functionNames).expression();
    scanner.expect(";", 'an operator or ";"');
    warnOfSwallowed(scanner, start, STARTS_DEFINITION);
    return expression;
  };
  // At a prompt, the ";" may be yet to come.
  return input.isOpen ? read() : (untilSemicolon(scanner, STARTS_COMMAND, read, start) ?? EMPTY_STRING);
}

/** `seesCommand` tells a command on the next line from an expression that starts there. */
export function defining(seesCommand: (scanner: Scanner, session: Session) => boolean): Command {
  return (scanner, session, at) => {
    const { evaluator, input } = session;
    const name = readName(scanner);
    if (scanner.isAdjacent && scanner.take("(")) {
      const params = scanner.itemsUntil(")", () => scanner.expect(WORD, "a parameter"));
      const body = readExpression(scanner, session);
      session.functionNames.add(name);
      return () => void evaluator.functions.set(name, { params, body });
    }
    const define = (machine: Machine): void => {
      evaluator.definitions.set(name, machine);
      if (session.settings["name-nets"]) session.names.set(built(machine), name);
    };
    const mayGoOn = input.isOpen && (input.kind === "pipe" || session.stack.length === 0);
    // With no expression, and perhaps no ";" either, the name is for the top of the stack.
    if (scanner.atEnd ? !mayGoOn : scanner.take(";") || (!isOnSameLine(scanner) && seesCommand(scanner, session))) {
      return () => {
        define(session.stack.at(-1) ?? session.top(at));
        session.stack.pop();
      };
    }
    const expression = readExpression(scanner, session);
    return () => {
      session.context.progress(`defining ${name}`);
      define(naming(at, name, () => evaluator.delay(expression, (work) => naming(at, name, work), name)));
    };
  };
}

/** Removes each name with `remove`, which tells whether it was there. */
function removing(remove: (name: string, session: Session) => boolean): Command {
  return (scanner, session, at) => {
    const names = readWords(scanner);
    return () => {
      for (const name of names.filter((each) => !remove(each, session))) {
        const message = `${name} is not defined, so nothing is removed`;
        session.context.diagnostics.warn("nothing-to-remove", name, at, message);
      }
    };
  };
}

const listText = ([name, symbols]: [string, readonly string[]]): string => `${name}: ${symbols.join(" ")}`;

export const DEFINITION_COMMANDS: Commands = {
  "re[ad] re[gex]|re[gex]": (scanner, session, at) => {
    const expression = readExpression(scanner, session);
    return () => void session.stack.push(session.evaluator.delay(expression, (work) => naming(at, undefined, work)));
  },
  "pu[sh]": (scanner, session) => {
    scanner.take(/def(?:i|in|ine|ined)?(?=[ \t]+[^\s;#!])/y);
    const at = scanner.position;
    const name = readName(scanner);
    return () => void session.stack.push(session.definition(name, at));
  },
  "und[efine]": removing((name, { evaluator, functionNames }) => {
    functionNames.delete(name);
    return [evaluator.definitions.delete(name), evaluator.functions.delete(name)].includes(true);
  }),
  "na[me] ne[t]|na[me]": (scanner, session, at) => {
    const name = readWords(scanner).join(" ");
    return () => {
      const fst = session.top(at);
      if (name !== "") session.names.set(fst, name);
      else emit(session, undefined, () => lines([session.names.get(fst) ?? "No name."]));
    };
  },
  "pr[int] na[me]|pname": reporting((session, at) => [session.names.get(session.top(at)) ?? "No name."]),

  list: (scanner, { lists }) => {
    const name = readName(scanner);
    const symbols: string[] = [];
    while (!scanner.take(";")) symbols.push(scanner.expect(/(?:%.|[^\s;])+/uy, 'a symbol or ";"'));
    return () => void lists.set(name, symbols);
  },
  unlist: removing((name, { lists }) => lists.delete(name)),
  "pr[int] lists": reporting(({ lists }) => [...lists].map(listText)),
  "pr[int] list": (scanner, session, at) => {
    const name = readName(scanner);
    const print = reporting(({ lists }) => {
      const symbols = lists.get(name);
      return [symbols === undefined ? `No such list defined: ${name}` : listText([name, symbols])];
    });
    return print(scanner, session, at);
  },
};
