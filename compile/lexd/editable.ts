import type { Fst } from "../../fsa/core/pairs";
import type { EditableLexicon, PlainEntry } from "../source/editable-lexicon";
import { type LexdEntry, type LexdLexicon, type LexdSyntax, namesOf, tokensIn } from "./syntax";

/** `wordsOf` builds the transducer of a syntax tree. */
export function editableLexd(syntax: LexdSyntax, wordsOf: (syntax: LexdSyntax) => Fst): EditableLexicon {
  const tokens = [...syntax.patterns.values()].flatMap(({ lines }) => lines.flatMap(({ slots }) => tokensIn(slots)));
  // A collation pairs entries by their places, so its lexicons can neither lose nor gain one.
  const collated = new Set(tokens.map(namesOf).flatMap((names) => (names.length > 1 ? names : [])));
  const plainForms = new Map<LexdEntry, PlainEntry>();
  for (const [lexicon, { columnCount, entries, original, title }] of syntax.lexicons) {
    if (columnCount > 1 || original !== undefined || title !== lexicon || collated.has(lexicon)) continue;
    for (const entry of entries) {
      const [{ upper, lower, regex, tags }] = entry.segments;
      if (regex === undefined) plainForms.set(entry, { lexicon, inflection: tags.toSorted().join(), upper, lower });
    }
  }
  return {
    entries: [...plainForms.values()],
    edited(removed, added) {
      const edit = (name: string, lexicon: LexdLexicon): LexdLexicon => {
        if (collated.has(name)) return lexicon;
        const kept = lexicon.entries.filter((entry) => !removed.has(plainForms.get(entry) as PlainEntry));
        const own = added.filter((entry) => entry.lexicon === (lexicon.original ?? name));
        return { ...lexicon, entries: [...kept, ...own.map((entry) => entryOf(entry, lexicon))] };
      };
      const lexicons = new Map(Array.from(syntax.lexicons, ([name, lexicon]) => [name, edit(name, lexicon)]));
      return wordsOf({ ...syntax, lexicons });
    },
    commentSign: "#",
    lineOf,
  };
}

function entryOf(entry: PlainEntry, { at }: LexdLexicon): LexdEntry {
  const { upper, lower, inflection } = entry;
  return { segments: [{ upper, lower, tags: inflection.split(",").filter(Boolean) }], text: lineOf(entry), at };
}

const escaped = (symbol: string): string =>
  /^(?:<.*>|\{.*\})$/s.test(symbol) ? symbol : symbol.replace(/[\s\\:#/[\]<{]/g, "\\$&");

function lineOf({ upper, lower, inflection }: PlainEntry): string {
  const [above, below] = [upper, lower].map((side) => side.map(escaped).join(""));
  return (above === below ? above : `${above}:${below}`) + (inflection === "" ? "" : `[${inflection}]`);
}
