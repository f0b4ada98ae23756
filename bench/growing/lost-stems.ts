import { readFileSync } from "node:fs";
import { groupsOf } from "../../fsa/tables/collections";
import { Random } from "../../fsa/tables/random";
import { analyzeText, compile, guess, type Morphology, type Proposal } from "../../src";
import { sourcesAt } from "../../src/node/project";
import { type Finding, shareOf } from "./finding";

const STEMS = 200;
const FEWEST_FORMS = 3;
/** A class counts as open if this many entries have its continuation. */
const OPEN_CLASS = 20;

/** An entry on a line of its own, whose lemma is a word. */
const ENTRY = /^\s*([\p{L}\p{M}-]+)(?:\+[^\s:]*)?(?::(?:%.|\S)+)?\s+([^\s;"]+)\s*(?:"[^"]*"\s*)?;/u;

interface Stem {
  readonly line: string;
  readonly forms: readonly string[];
}

/** The stems that have one entry, in an open class, and some forms in the text which no other lemma explains, nor a compound. */
function stemsIn(lines: readonly string[], grammar: Morphology, text: string): Stem[] {
  const entries = lines.flatMap((line) => {
    const [, lemma, continuation] = ENTRY.exec(line) ?? [];
    return lemma === undefined ? [] : { line, lemma, continuation };
  });
  const [byLemma, byClass] = [
    groupsOf(entries, ({ lemma }) => lemma),
    groupsOf(entries, ({ continuation }) => continuation),
  ];
  const lemmaOf = new Map<string, string>();
  for (const { text: word, readings = [] } of analyzeText(grammar, text)) {
    const lemmas = new Set(readings.map(({ output }) => (output.includes("#") ? "" : output.split(/[<+]/)[0])));
    if (lemmas.size === 1) lemmaOf.set(word, [...lemmas][0]);
  }
  return [...groupsOf(lemmaOf.keys(), (word) => lemmaOf.get(word) as string)].flatMap(([lemma, forms]) => {
    const [entry, other] = byLemma.get(lemma) ?? [];
    const isOpen =
      entry !== undefined && other === undefined && (byClass.get(entry.continuation)?.length ?? 0) >= OPEN_CLASS;
    return isOpen && new Set(forms.map((form) => form.toLowerCase())).size >= FEWEST_FORMS
      ? { line: entry.line, forms }
      : [];
  });
}

/** Takes stems out of a lexc lexicon, pastes in the first proposal for each, and sees whether its forms have their analyses back. */
export function lostStems(folder: string, text: string, seed: number): Finding {
  const sources = sourcesAt(folder).map((name) => ({ name, text: readFileSync(name, "utf8") }));
  const isLexicon = (name: string): boolean => name.endsWith(".lexc");
  const edited = (edit: (line: string) => string[]): Morphology =>
    compile(
      sources.map(({ name, text }) => ({
        name,
        text: isLexicon(name) ? text.split("\n").flatMap(edit).join("\n") : text,
      })),
      { foldCase: true },
    );
  const whole = edited((line) => [line]);
  const lines = sources.flatMap(({ name, text }) => (isLexicon(name) ? text.split("\n") : []));
  const stems = Random.seeded(seed)
    .shuffled(stemsIn(lines, whole, text))
    .slice(0, STEMS);
  const lost = new Set(stems.map(({ line }) => line));
  const without = (line: string): string[] => (lost.has(line) ? [] : [line]);
  const proposals = guess(edited(without), text);
  const firsts = stems.map(({ forms }) => proposals.find(({ words }) => words.some((word) => forms.includes(word))));
  const pasted = groupsOf(firsts.filter(Boolean) as Proposal[], ({ lexicon }) => lexicon);
  const mended = edited((line) => [
    ...without(line),
    ...(pasted.get(/^\s*LEXICON\s+(\S+)/.exec(line)?.[1] ?? "") ?? []).map(({ entry }) => entry),
  ]);
  const isBack = (word: string): boolean =>
    whole.analyze(word).every(({ output }) => mended.analyze(word).some((found) => found.output === output));
  const misses = stems.flatMap(({ line, forms }, at) =>
    forms.every(isBack)
      ? []
      : [line.split(";")[0].trim(), firsts[at]?.entry ?? "nothing", forms.slice(0, 5).join(" ")].join("\t"),
  );
  return { summary: `${shareOf(stems.length - misses.length, stems.length)} stems are back`, misses };
}
