import { errorAt } from "../../../compile/source/diagnostics";
import type { Position } from "../../../compile/source/source";
import { decodeSymbol } from "../../../fsa/formats/att/read";
import { symbolNamed } from "../../../fsa/formats/hfstol/layout";
import { fromSymbols, type SymbolPair } from "../../../fsa/make/from-strings";
import { longestOf } from "../../../fsa/text/symbol-pattern";
import { inputSource, toolContext } from "../context";
import { COMMON_FLAGS, readInputText, typeOf, writeMachines } from "../machines";
import type { Call, Tool } from "../tool";

/** Matches a colon that parts two sides, or one symbol. */
function tokenPattern(call: Call, epsilon: string): RegExp {
  if (call.has("has-spaces")) return /:|(?:\\.|[^ :])+/gsu;
  const path = call.value("multichar-symbols");
  const listed = path === undefined ? [] : readInputText(path).split(/\r?\n/);
  const symbols = longestOf([epsilon, ...listed].filter((symbol) => symbol !== ""));
  return new RegExp([symbols, "@_(?:SPACE|TAB|COLON)_@", "\\\\?."].join("|"), "gsu");
}

/** Unlike hfst-txt2fst, this tool makes three spaces of `@_TAB_@`. */
const symbolSpelled = (token: string): string =>
  symbolNamed(decodeSymbol(token.replace(/\\(.)/gsu, "$1").replaceAll("@_TAB_@", "   ")));

function entryReader(call: Call): (line: string, at: Position) => SymbolPair {
  const epsilon = call.value("epsilon") ?? "@0@";
  const pattern = tokenPattern(call, epsilon);
  const symbolOf = (token: string): string => (token === epsilon ? "" : symbolSpelled(token));

  function pairString(tokens: readonly string[], at: Position): [string[], string[]] {
    const sides: [string[], string[]] = [[], []];
    for (let index = 0; index < tokens.length; index++) {
      const upper = tokens[index];
      if (tokens[index + 1] === ":") index += 2;
      if (upper === ":" || (tokens[index] ?? ":") === ":")
        throw errorAt(at, String.raw`a ":" needs a symbol on each side: write "\:" for a colon`);
      sides[0].push(symbolOf(upper));
      sides[1].push(symbolOf(tokens[index]));
    }
    return sides;
  }

  function stringPair(tokens: readonly string[], at: Position): [string[], string[]] {
    const colon = tokens.indexOf(":");
    if (colon !== tokens.lastIndexOf(":"))
      throw errorAt(at, String.raw`this line has a second ":": write "\:" for a colon, or use -p for pair strings`);
    const [upper, lower] = colon < 0 ? [tokens, tokens] : [tokens.slice(0, colon), tokens.slice(colon + 1)];
    return [upper.map(symbolOf), lower.map(symbolOf)];
  }

  const align = call.has("pairstrings") ? pairString : stringPair;
  return (line, at) => {
    const [, text, written = "0"] = /^((?:\\.|[^\t])*)(?:\t(.*))?$/su.exec(line) as RegExpExecArray;
    const weight = Number(written);
    if (!Number.isFinite(weight)) throw errorAt(at, `expected a weight after the tab, but found "${written}"`);
    return [...align(text.match(pattern) ?? [], at), weight];
  };
}

export const strings2fstTool: Tool = {
  flags: [
    ...COMMON_FLAGS,
    "-i, --input=FILE",
    "-f, --format=FMT",
    "-j, --disjunct-strings",
    "-p, --pairstrings",
    "-S, --has-spaces",
    "-e, --epsilon=EPS",
    "-m, --multichar-symbols=FILE",
  ],
  run(call) {
    const type = typeOf(call.value("format"));
    const readEntry = entryReader(call);
    const source = inputSource(call, toolContext("hfst"));
    const entries = Array.from(source.text.matchAll(/([^\n]*)\n|[^\n]+/g), (match) =>
      readEntry(match[1] ?? match[0], { source, offset: match.index }),
    );
    const groups = call.has("disjunct-strings") ? [entries] : entries.map((entry) => [entry]);
    const machines = groups.map((group) => ({ name: "", type, fst: fromSymbols(group) }));
    writeMachines(call, machines);
  },
};
