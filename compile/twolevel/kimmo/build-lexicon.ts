import { Alphabet, EPSILON } from "../../../fsa/core/alphabet";
import { type Fst, PairAlphabet } from "../../../fsa/core/pairs";
import { Tokenizer } from "../../../fsa/core/tokenizer";
import { ContinuationBuilder } from "../../../fsa/make/continuations";
import type { Context } from "../../source/context";
import { errorAt } from "../../source/diagnostics";
import type { Marker } from "../../source/lexicon-trace";
import type { KimmoLexiconSyntax } from "./parse-lexicon";
import type { KimmoRulesSyntax } from "./parse-rules";

/** Where an entry's gloss is written out. */
export type GlossPlace =
  /** Letter by letter beside the form, which suits generation and keeps the minimal machine small. */
  | "beside"
  /** After the form, which makes each sublexicon a letter tree, as in KIMMO. */
  | "after";

export const FIRST_SUBLEXICON = "INITIAL";

/** The lexicon as a transducer from joined glosses to lexical forms. */
export function buildKimmoLexicon(
  syntax: KimmoLexiconSyntax,
  rules: KimmoRulesSyntax,
  place: GlossPlace,
  context: Context,
  marks?: Marker,
): Fst {
  const { entries, alternations } = syntax;
  const { NULL, BOUNDARY = "#" } = rules.special;
  const pairs = new PairAlphabet(rules.alphabet);
  const tokenizer = Tokenizer.of(rules.alphabet);
  const sublexicons = new Set(entries.map(({ sublexicon }) => sublexicon.text));
  if (!sublexicons.has(FIRST_SUBLEXICON))
    throw errorAt(syntax.at, `no entry is in the sublexicon ${FIRST_SUBLEXICON}, where words start`);

  // Sublexicons and alternations may share a name, and each is a state.
  const names = new Alphabet<string>();
  const sublexiconState = (name: string): number => names.intern(`sublexicon ${name}`) - 1;
  const alternationState = (name: string): number => names.intern(`alternation ${name}`) - 1;
  sublexiconState(FIRST_SUBLEXICON);
  const end = alternationState(BOUNDARY);
  const words = new ContinuationBuilder();
  for (const [name, members] of alternations) {
    for (const { text: member, at } of members) {
      if (member !== BOUNDARY && !sublexicons.has(member))
        context.diagnostics.warn("empty-sublexicon", member, at, `no entry is in the sublexicon ${member}`);
      words.startEntry(alternationState(name));
      words.endEntry(member === BOUNDARY ? end : sublexiconState(member));
    }
  }

  for (const { form, sublexicon, alternation, gloss } of entries) {
    const letters = tokenizer.split(form.text).filter((letter) => letter !== NULL);
    const stranger = letters.find((letter) => !rules.alphabet.has(letter));
    if (stranger !== undefined) {
      const message = `"${stranger}" is not in the ALPHABET, so this entry is never found`;
      context.diagnostics.warn("unknown-letter", form.text, form.at, message);
      continue;
    }
    const isAlternation = alternation.text === BOUNDARY || alternations.has(alternation.text);
    if (!isAlternation && !sublexicons.has(alternation.text)) {
      const message = `the alternation ${alternation.text} is not defined, so this entry leads to no word`;
      context.diagnostics.warn("undefined-alternation", alternation.text, alternation.at, message);
    }
    const shown = gloss === "" ? letters.join("") : gloss;
    const above = place === "beside" ? [...shown] : [...letters.map(() => ""), shown];
    words.startEntry(sublexiconState(sublexicon.text));
    for (let index = 0; index < Math.max(above.length, letters.length); index++) {
      const symbol = (side: readonly string[]): number => (index < side.length ? pairs.symbol(side[index]) : EPSILON);
      words.append(pairs.pair(symbol(above), symbol(letters)));
    }
    const site = {
      lexicon: sublexicon.text,
      text: `${shown}:${form.text} ${alternation.text}`,
      continuation: alternation.text,
      at: form.at,
    };
    words.append(marks?.label(pairs, site) ?? EPSILON);
    words.endEntry((isAlternation ? alternationState : sublexiconState)(alternation.text));
  }
  const builder = words.toBuilder(pairs, names.size - 1);
  builder.setFinal(end);
  return builder.build();
}
