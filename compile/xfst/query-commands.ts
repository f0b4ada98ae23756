import { START } from "../../fsa/automaton";
import { difference } from "../../fsa/difference";
import { equivalent } from "../../fsa/equivalence";
import { isFlag } from "../../fsa/flags";
import { writeAtt } from "../../fsa/formats/att";
import { pairText, toDot } from "../../fsa/formats/dot";
import { MACHINE_FORMATS, writeMachine } from "../../fsa/formats/machine-files";
import { writePrologNetwork } from "../../fsa/formats/prolog";
import { isFunctional, isIdentity } from "../../fsa/functional";
import { intersect } from "../../fsa/intersect";
import { Lookup } from "../../fsa/lookup/lookup";
import { type StringPair, stringPairs } from "../../fsa/lookup/string-pairs";
import { minimize } from "../../fsa/minimize";
import { type Fst, pairsOf, type Side } from "../../fsa/pairs";
import { countPaths } from "../../fsa/paths";
import { project } from "../../fsa/project";
import { relabel, unweighted } from "../../fsa/relabel";
import { isEmpty } from "../../fsa/trim";
import { anyString } from "../regex/operators";
import { resolveName } from "../source/files";
import { extensionOf } from "../source/source";
import {
  type Command,
  type Commands,
  type FileName,
  isOnSameLine,
  optionalFile,
  requiredFile,
  restOfLine,
  type Session,
} from "./session";

/** How many words are listed of a language with no end, and how many by the "random" commands. */
const ENDLESS_WORDS = 100;
const SAMPLE_WORDS = 15;

type Content = Uint8Array | string;

/** Sends content to a file or prints it. A script that is used as a grammar does neither, and spares the work. */
function emit({ host, context }: Session, file: FileName | undefined, content: () => Content): void {
  if (file === undefined) host?.print(content() as string);
  else if (host !== undefined) host.writeFile(resolveName(file.path, file.at.source.name), content());
  else
    context.diagnostics.warn(
      "file not written",
      file.path,
      file.at,
      `${file.path} is not written: a script writes files only under "morphata run"`,
    );
}

/** A command that describes the top `count` machines. */
function describing(count: number, describe: (machines: Fst[], session: Session) => string): Command {
  return (scanner, session, at) => {
    const file = optionalFile(scanner);
    return () => {
      const machines = session.peek(count, at);
      emit(session, file, () => describe(machines, session));
    };
  };
}

const lines = (texts: readonly string[]): string => texts.map((text) => `${text}\n`).join("");
const sizeText = (fst: Fst): string => `${fst.stateCount} states, ${fst.arcCount} arcs, ${countPaths(fst)} paths.`;

/** The machine as lookups see it: with its flags erased if they are not to be obeyed. */
function asApplied(fst: Fst, { switches }: Session): Fst {
  if (switches.get("obey-flags")) return fst;
  const pairs = pairsOf(fst);
  const erase = (symbol: number): number => (isFlag(pairs.symbols[symbol]) ? 0 : symbol);
  return relabel(fst, pairs, (label) => [
    pairs.pair(erase(pairs.upper(label)), erase(pairs.lower(label)), pairs.weight(label)),
  ]);
}

function listing(side: Side | undefined, show: (pair: StringPair) => string, sample?: number): Command {
  return (scanner, session, at) => {
    const asked = isOnSameLine(scanner) ? scanner.take(/\d+(?!\S)/y) : undefined;
    const list = ([machine]: Fst[]): string => {
      const applied = asApplied(machine, session);
      const fst = side === undefined ? applied : minimize(unweighted(project(applied, side)), session.evaluator);
      const most = Number(asked ?? sample ?? (countPaths(fst) === "infinite" ? ENDLESS_WORDS : Infinity));
      const found: string[] = [];
      for (const pair of stringPairs(fst, session.context.limits)) {
        if (found.length === most) return lines(sample === undefined ? [...found, "+..."] : found);
        found.push(show(pair));
      }
      return lines(found);
    };
    return describing(1, list)(scanner, session, at);
  };
}

const upperOf = ([upper]: StringPair): string => upper;
const wordOf = ([upper, lower]: StringPair): string => (upper === lower ? upper : `${upper}:${lower}`);
const pairOf = (pair: StringPair): string => pair.join("\t");

/** Takes a word on the same line, a file after "<", or else the lines up to "END;". */
function applying(input: Side): Command {
  return (scanner, session, at) => {
    const file = isOnSameLine(scanner) && scanner.sees(/<[ \t]/y) ? optionalFile(scanner) : undefined;
    const word = file === undefined ? restOfLine(scanner) : "";
    const block =
      file === undefined && word === ""
        ? (scanner.match(/([\s\S]*?)^END;/my)?.[1] ?? scanner.expect("END;", 'a word, or lines of words and "END;"'))
        : "";
    return () => {
      const fst = session.top(at);
      const text =
        file === undefined ? block : session.context.files.include(file.path, file.at, (source) => source.text);
      emit(session, undefined, () => {
        const lookup = new Lookup(asApplied(fst, session), input, session.context.limits);
        const answerTo = (typed: string): string[] => {
          const answer = lookup.apply(typed);
          const found = answer.map(({ output, weight }) =>
            session.switches.get("print-weight") ? `${output}\t${weight}` : output,
          );
          return answer.cutOff ? [...found, "+..."] : found.length > 0 ? found : ["???"];
        };
        return lines(
          word === "" ? (text.match(/.+/g) ?? []).flatMap((line) => ["", line, ...answerTo(line)]) : answerTo(word),
        );
      });
    };
  };
}

function testing(count: number, holds: (machines: Fst[], session: Session) => boolean): Command {
  return describing(count, (machines, session) => `${Number(holds(machines, session))} (1 = TRUE, 0 = FALSE)\n`);
}

const universal = (side: Side): Command =>
  testing(1, ([fst], { evaluator }) => equivalent(project(fst, side), anyString(), evaluator));
const bounded = (side: Side): Command =>
  testing(1, ([fst], { evaluator }) => countPaths(minimize(unweighted(project(fst, side)), evaluator)) !== "infinite");

function netText([fst]: Fst[]): string {
  const name = (state: number): string => `${state === START ? "S" : ""}${fst.isFinal(state) ? "f" : ""}s${state}`;
  const states = [...fst.finals.keys()].map((state) => {
    const arcs = [...fst.arcs(state)].map(
      ({ label, target }) => `${label ? pairText(label) : "0"} -> ${name(target).replace("S", "")}`,
    );
    return `${name(state)}:\t${arcs.join(", ") || "(no arcs)"}.`;
  });
  return lines([`Sigma: ${pairsOf(fst).sigma.join(" ")}`, sizeText(fst), ...states]);
}

export const QUERY_COMMANDS: Commands = {
  "apply up|up": applying("lower"),
  "apply down|down": applying("upper"),
  echo: (scanner, session) => {
    const text = restOfLine(scanner);
    return () => emit(session, undefined, () => `${text}\n`);
  },

  "print words|words": listing(undefined, wordOf),
  "print pairs|pairs": listing(undefined, pairOf),
  "print upper-words|upper-words": listing("upper", upperOf),
  "print lower-words|lower-words": listing("lower", upperOf),
  "print random-words|random-words": listing(undefined, wordOf, SAMPLE_WORDS),
  "print random-pairs|random-pairs": listing(undefined, pairOf, SAMPLE_WORDS),
  "print random-upper|random-upper": listing("upper", upperOf, SAMPLE_WORDS),
  "print random-lower|random-lower": listing("lower", upperOf, SAMPLE_WORDS),
  "print shortest-string|shortest-string|pss": listing(undefined, wordOf, 1),
  "print sigma|sigma": describing(1, ([fst]) =>
    lines([`Sigma: ${pairsOf(fst).sigma.join(" ")}`, `Size: ${pairsOf(fst).sigma.length}.`]),
  ),
  "print size|size": describing(1, ([fst]) => lines([sizeText(fst)])),
  "print net|net": describing(1, netText),
  "print stack|stack": describing(0, (_none, { stack }) => lines(stack.toReversed().map(sizeText))),
  "print defined|pdefined": describing(0, (_none, { evaluator }) =>
    lines([...evaluator.definitions].map(([name, fst]) => `${name}\t${sizeText(fst)}`)),
  ),
  "print dot|write dot|dot|wdot": describing(1, ([fst]) => toDot(fst, pairText)),
  "write att|watt": describing(1, ([fst]) => writeAtt(fst)),
  "write prolog|wpl": describing(1, ([fst]) => writePrologNetwork(fst)),
  "write text|wt": listing("upper", upperOf),
  "save stack|save|ss": (scanner, session, at) => {
    const file = requiredFile(scanner);
    const format = MACHINE_FORMATS.find((name) => `.${name}` === extensionOf(file.path)) ?? "fst";
    return () => {
      const fst = session.top(at);
      if (session.stack.length > 1)
        session.context.diagnostics.warn(
          "stack not saved",
          file.path,
          at,
          `only the top of ${session.stack.length} machines is saved`,
        );
      emit(session, file, () =>
        writeMachine(fst, format, (message) =>
          session.context.diagnostics.warn("lossy format", file.path, at, message),
        ),
      );
    };
  },

  "test equivalent|equivalent|equ|te": testing(2, ([top, next], { evaluator }) => equivalent(top, next, evaluator)),
  "test overlap|to": testing(2, ([top, next], { evaluator }) => !isEmpty(intersect(top, next, evaluator))),
  "test sublanguage|ts": testing(2, ([top, next], { evaluator }) => isEmpty(difference(top, next, evaluator))),
  "test null|tnu": testing(1, ([fst]) => isEmpty(fst)),
  "test non-null|tnn": testing(1, ([fst]) => !isEmpty(fst)),
  "test identity|tid": testing(1, ([fst]) => isIdentity(fst)),
  "test functional|tfu": testing(1, ([fst], { evaluator }) => isFunctional(fst, evaluator)),
  "test upper-universal|tuu": universal("upper"),
  "test lower-universal|tlu": universal("lower"),
  "test upper-bounded|tub": bounded("upper"),
  "test lower-bounded|tlb": bounded("lower"),
};
