import { isFlag } from "../../fsa/core/flags";
import { type Fst, opposite, PairAlphabet, pairsOf, type Side } from "../../fsa/core/pairs";
import { Tokenizer } from "../../fsa/core/tokenizer";
import { ENDLESS_SAMPLE } from "../../fsa/lookup/answer";
import { TextLookup } from "../../fsa/lookup/text-lookup";
import { chain } from "../../fsa/make/atoms";
import { compose } from "../../fsa/ops/compose";
import { withFlagsErased } from "../../fsa/ops/eliminate-flags";
import { minimize } from "../../fsa/ops/minimize";
import { ignore } from "../../fsa/ops/splice";
import { countPaths } from "../../fsa/paths/by-length";
import { errorAt } from "../source/diagnostics";
import type { Position } from "../source/source";
import { isOnSameLine, optionalFile, readBlock, requiredFile, restOfLine } from "./arguments";
import { ConfusionMatrix, readConfusionMatrix } from "./confusion-matrix";
import { nearestWords } from "./nearest-words";
import { emit, lines, type PrintSettings, reporting, viewOf } from "./output";
import type { Command, Commands, Session } from "./session";
import { showAligned, shownFirst, shownPaths, showSide, withWeight } from "./shown-paths";

type Answerer = (word: string) => string[];

function byLookup(fst: Fst, input: Side, view: PrintSettings): Answerer {
  const lookup = new TextLookup(view.settings["obey-flags"] ? fst : withFlagsErased(fst), input, view.limits);
  return (word) => {
    const answer = lookup.apply(word);
    const found = answer
      .filter(({ weight }) => weight <= view.settings["maximum-weight"])
      .map(({ output, weight }) => withWeight(output, weight, view));
    return answer.cutOff ? [...found, "+..."] : found;
  };
}

/** A lookup gives only strings. To show symbols, pairs or flags, the word is composed with the machine instead. */
function byPaths(fst: Fst, input: Side, view: PrintSettings): Answerer {
  const { sigma } = pairsOf(fst);
  const tokenizer = Tokenizer.of(sigma.filter((symbol) => !isFlag(symbol)));
  const show = view.settings["print-pairs"] ? showAligned(true) : showSide(opposite(input));
  const { maxStates, maxResults } = view.limits;
  return (word) => {
    const pairs = new PairAlphabet();
    const same = (symbol: string): number => pairs.intern({ upper: symbol, lower: symbol, weight: 0 });
    const letters = tokenizer.split(word).map((symbol) => [same(symbol)]);
    const typed = ignore(chain(pairs, letters), chain(pairs, [sigma.filter(isFlag).map(same)]), view.limits);
    const [first, second] = input === "upper" ? [typed, fst] : [fst, typed];
    const paths = minimize(compose(first, second, { maxStates }), view.limits);
    const most = countPaths(paths) === "infinite" ? ENDLESS_SAMPLE : maxResults;
    return shownFirst(shownPaths(paths, input, show, view), most);
  };
}

const lookingUp =
  (input: Side) =>
  (fst: Fst, view: PrintSettings): Answerer => {
    const { settings } = view;
    const showsPaths = settings["print-pairs"] || settings["print-space"] || settings["show-flags"];
    return (showsPaths ? byPaths : byLookup)(fst, input, view);
  };

/** Takes a word on the same line, a file after "<", or else the lines up to "END;". */
function applying(answererFor: (fst: Fst, view: PrintSettings, matrix?: ConfusionMatrix) => Answerer): Command {
  return (scanner, session, at) => {
    // A word may start with a tag such as <n>, so a "<" with no space after it is a redirection only with no ">".
    const file =
      isOnSameLine(scanner) && scanner.sees(/<(?:[ \t]|[^\s<>]+[ \t]*$)/my) ? optionalFile(scanner) : undefined;
    const target = file === undefined ? undefined : optionalFile(scanner);
    const word = file === undefined ? restOfLine(scanner) : "";
    const takesLines = file === undefined && word === "";
    const isStreaming = takesLines && session.input.kind !== "file";
    const block = takesLines && !isStreaming ? readBlock(scanner, session, "a word, or lines of words") : "";
    return () => {
      const [fst, view] = [session.top(at), viewOf(session)];
      let answerer: Answerer | undefined;
      const answerTo = (typed: string): string[] => {
        answerer ??= answererFor(fst, view, session.matrices.get(fst));
        const found = answerer(typed);
        return found.length > 0 ? found : ["???"];
      };
      const answerLines = (text: string): void =>
        emit(session, target, () => lines((text.match(/.+/g) ?? []).flatMap((line) => ["", line, ...answerTo(line)])));
      if (isStreaming) session.takeLine = answerLines;
      else if (word !== "") emit(session, undefined, () => lines(answerTo(word)));
      else answerLines(file ? session.context.files.include(file.path, file.at, ({ text }) => text) : block);
    };
  };
}

function matrixOfTop(session: Session, at: Position): [ConfusionMatrix, string[]] {
  const fst = session.top(at);
  const matrix = session.matrices.get(fst);
  if (matrix === undefined) throw errorAt(at, 'the top machine has no confusion matrix: use "read cmatrix"');
  return [matrix, ["", ...pairsOf(fst).sigma]];
}

export const APPLY_COMMANDS: Commands = {
  "apply up|up": applying(lookingUp("lower")),
  "apply down|down": applying(lookingUp("upper")),
  "apply med|med": applying(
    (fst, view, matrix = new ConfusionMatrix()) =>
      (word) =>
        nearestWords(fst, word, matrix, view).flatMap(({ found, typed, cost }) => [
          found,
          typed,
          `Cost[f]: ${cost}`,
          "",
        ]),
  ),
  "re[ad] cmatrix": (scanner, session, at) => {
    const file = requiredFile(scanner);
    return () => {
      const { context, matrices } = session;
      const matrix = context.files.include(file.path, file.at, (source) => readConfusionMatrix(source, context));
      matrices.set(session.top(at), matrix);
    };
  },
  "pr[int] cma[trix]": reporting((session, at) => {
    const [matrix, symbols] = matrixOfTop(session, at);
    const rows = symbols.map((from) => [
      from || 0,
      ...symbols.map((to) => (from === to ? "*" : matrix.cost(from, to))),
    ]);
    return [["", ...symbols.map((symbol) => symbol || 0)], ...rows].map((row) => row.join("\t"));
  }),
  "export cmatrix": reporting((session, at) => {
    const [matrix, symbols] = matrixOfTop(session, at);
    const arc = (from: string, to: string): string =>
      [0, 0, from || "@0@", to || "@0@", matrix.cost(from, to)].join("\t");
    return [...symbols.flatMap((from) => symbols.map((to) => arc(from, to))).slice(1), "0"];
  }),
};
