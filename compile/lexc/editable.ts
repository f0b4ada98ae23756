import { PairAlphabet } from "../../fsa/core/pairs";
import { IntList } from "../../fsa/tables/int-list";
import type { Context } from "../source/context";
import { Diagnostics } from "../source/diagnostics";
import type { EditableLexicon, PlainEntry } from "../source/editable-lexicon";
import { lexcLine, lexcText } from "../source/lexc-line";
import { buildLexicon } from "./build";
import { SymbolReader } from "./symbols";
import type { Entry, LexcSyntax, Sublexicon } from "./syntax";

export function editableLexc(syntax: LexcSyntax, given: Context): EditableLexicon {
  // The lexicon's warnings have been given already.
  const context = { ...given, diagnostics: new Diagnostics() };
  const pairs = new PairAlphabet();
  const reader = new SymbolReader(pairs, syntax.multicharSymbols, context);
  const numbers = new IntList();
  const symbolsOf = (side: string, entry: Entry): string[] => {
    reader.read(side, numbers, entry);
    const symbols: string[] = [];
    for (let index = 0; index < numbers.length; index++) symbols.push(pairs.symbols[numbers.items[index]]);
    return symbols;
  };
  const plainForms = new Map<Entry, PlainEntry>();
  for (const { name: lexicon, entries } of syntax.lexicons.values()) {
    for (const entry of entries.filter(({ expression }) => expression === undefined)) {
      const upper = symbolsOf(entry.upper, entry);
      const lower = entry.lower === entry.upper ? upper : symbolsOf(entry.lower, entry);
      plainForms.set(entry, { lexicon, inflection: entry.continuation, upper, lower });
    }
  }
  return {
    entries: [...plainForms.values()],
    edited(removed, added) {
      const edit = (lexicon: Sublexicon): Sublexicon => {
        const kept = lexicon.entries.filter((entry) => !removed.has(plainForms.get(entry) as PlainEntry));
        const own = added.filter((entry) => entry.lexicon === lexicon.name);
        return { ...lexicon, entries: [...kept, ...own.map((entry) => entryOf(entry, lexicon))] };
      };
      const lexicons = new Map(Array.from(syntax.lexicons, ([name, lexicon]) => [name, edit(lexicon)]));
      const symbols = added.flatMap(({ upper, lower }) => [...upper, ...lower]).filter(({ length }) => length > 1);
      const multicharSymbols = [...new Set([...syntax.multicharSymbols, ...symbols])];
      return buildLexicon({ ...syntax, lexicons, multicharSymbols }, context);
    },
    commentSign: "!",
    lineOf: ({ upper, lower, inflection }) => lexcLine(upper.join(""), lower.join(""), inflection),
  };
}

function entryOf({ upper, lower, inflection }: PlainEntry, { at }: Sublexicon): Entry {
  const [above, below] = [upper, lower].map((side) => side.map((symbol) => lexcText(symbol) || "@0@").join(""));
  return {
    ...at,
    upper: above,
    lower: below,
    expression: undefined,
    continuation: inflection,
    continuationOffset: at.offset,
    weight: 0,
  };
}
