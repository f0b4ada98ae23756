import type { Context as CompileContext } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { Scanner } from "../source/scanner";
import type { Source } from "../source/source";
import { PatternReader, readAtom } from "./parse-pattern";
import {
  type Context,
  END_MARKER,
  type Features,
  isNothing,
  type Level,
  MORPHEME_BOUNDARY,
  type Pattern,
  type RelationalSyntax,
  type Rule,
} from "./syntax";

const BLANKS = /\s+|%.*/y;
const NEXT_STATEMENT = /\.[ \t]*(?:%.*)?\n|$/g;
const SET_DECLARATION = /set\s*\((?!\s*[[{])/y;

/** Sets may be declared after the rules that use them, as in the paper, so the rules are read in a second pass. */
export function parseRelational(source: Source, context: CompileContext): RelationalSyntax {
  const scanner = new Scanner(source, BLANKS, context);
  const syntax: RelationalSyntax = { rules: [], roots: [], suffixes: [] };
  const sets = new Map<string, readonly Pattern[]>();
  const ruleOffsets: number[] = [];
  scanner.readAll(() => {
    if (scanner.take(SET_DECLARATION)) {
      const name = readAtom(scanner, "the name of the set");
      const reader = new PatternReader(scanner, sets);
      scanner.expect(",");
      reader.isUnderNegation = true;
      sets.set(name, reader.members());
      reader.checkVariables();
      scanner.expect(")");
    } else if (scanner.take(/lexicon\s*::/y)) readMorpheme(scanner, syntax);
    else {
      ruleOffsets.push(scanner.offset);
      while (!scanner.atEnd && !scanner.sees(".")) scanner.expect(/'[^'\n]*'|"[^"\n]*"|[^\s.'"%]+|['"]/y);
    }
    scanner.expect(".");
  }, NEXT_STATEMENT);
  for (const offset of ruleOffsets) {
    scanner.moveTo(offset);
    context.diagnostics.attempt(() => void syntax.rules.push(readRule(scanner, sets, syntax.rules.length + 1)));
  }
  context.diagnostics.throwIfErrors();
  return syntax;
}

function readFeatures(scanner: Scanner): Features {
  scanner.expect("{");
  return Object.fromEntries(
    scanner.itemsUntil("}", () => {
      const name = readAtom(scanner, "a feature");
      scanner.expect("=");
      return [name, readAtom(scanner, "its value")];
    }),
  );
}

function readMorpheme(scanner: Scanner, { roots, suffixes }: RelationalSyntax): void {
  const at = scanner.position;
  const { root, suffix, ...features } = readFeatures(scanner);
  const adds = scanner.take("adds") ? readFeatures(scanner) : {};
  const form = root ?? suffix;
  if ((root === undefined) === (suffix === undefined)) throw errorAt(at, "an entry has either a root or a suffix");
  if (form.includes(MORPHEME_BOUNDARY) || form.includes(END_MARKER))
    throw errorAt(at, "a root or suffix cannot hold + or #");
  if ((suffix === undefined) !== (Object.keys(adds).length === 0))
    throw errorAt(at, 'a suffix, and only a suffix, is followed by "adds {feature=value}"');
  (suffix === undefined ? roots : suffixes).push({ form, at, features, adds });
}

function readRule(scanner: Scanner, sets: ReadonlyMap<string, readonly Pattern[]>, number: number): Rule {
  const at = scanner.position;
  const label = scanner.match(/"([^"\n]*)"|(\(\d+\))/y);
  const reader = new PatternReader(scanner, sets);
  const [lexical, compactSurface] = readHalf(scanner, reader);
  const isTableau = scanner.take("<=>") !== undefined;
  const surface = isTableau ? readHalf(scanner, reader)[0] : compactSurface;
  scanner.expect(".", isTableau ? '"."' : '"<=>" or "."');
  reader.checkVariables();
  if (isNothing(lexical.element) && isNothing(surface.element))
    throw errorAt(at, "a rule cannot pair a null with a null");
  const rule = { name: label?.[1] ?? label?.[2] ?? `rule ${number}`, at, variables: reader.variables };
  if (
    isTableau ||
    lexical.element !== surface.element ||
    lexical.element.kind !== "symbols" ||
    lexical.element.variable
  ) {
    return { ...rule, levels: [lexical, surface] };
  }
  // One set for both elements means the same character on both levels.
  const element = { ...lexical.element, variable: "_Same" };
  reader.variables.set(element.variable, [...element.symbols]);
  return {
    ...rule,
    levels: [
      { ...lexical, element },
      { ...surface, element },
    ],
  };
}

/** `Left <= Element => Right`, or with the arrows turned round. Each part may be `lexical:surface`, which gives two levels. */
function readHalf(scanner: Scanner, reader: PatternReader): [Level, Level] {
  const both = <V>(read: () => V): [V, V] => {
    const lexical = read();
    return [lexical, scanner.take(":") ? read() : lexical];
  };
  const readContexts = (isNegative: boolean): [Context, Context] => {
    reader.isUnderNegation = isNegative;
    const contexts = both(() => reader.context());
    reader.isUnderNegation = false;
    return contexts;
  };
  const left = readContexts(scanner.sees(/(?:'[^'\n]*'|%.*|[^<=.'%])*=>/y));
  const isNegative = scanner.expect(/<=(?!>)|=>/y, '"<=" or "=>"') === "=>";
  const element = both(() => {
    const at = scanner.position;
    const pattern = reader.pattern();
    if (isNothing(pattern) || (pattern.kind === "symbols" && (!pattern.isExcluded || pattern.variable))) return pattern;
    throw errorAt(at, "between the arrows stands one character, 0, a variable, or a set of characters");
  });
  scanner.expect(isNegative ? /<=(?!>)/y : "=>", isNegative ? '"<="' : '"=>"');
  const right = readContexts(isNegative);
  const level = (index: number): Level => ({
    left: left[index],
    element: element[index],
    right: right[index],
    // Two don't-cares say nothing, whichever way the arrows point.
    isNegative: isNegative && ![left[index], right[index]].every(isDontCare),
  });
  return [level(0), level(1)];
}

const isDontCare = ({ pattern, isNegated }: Context): boolean => isNothing(pattern) && !isNegated;
