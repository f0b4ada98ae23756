import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analyzeText, checkText, compile, coverage, guess, induce, load } from "../../../src";
import { open } from "../../../src/node";
import { grammar, outputs } from "../../support/grammars";

const english = open("examples/english", { guess: true });
const first = (answer) => answer[0]?.output;

test("a guess goes through two-level rules in both directions, and a known word gets none", () => {
  expect(outputs(english.analyze("parties"))).toContain("party+N+Pl");
  expect(english.generate("party+N+Pl")).toMatchObject([{ output: "parties", guessed: true }]);
  expect(first(english.inflect({ lemma: "quiz", tags: ["Sg", "N"] }))).toBe("quiz");
  expect(english.analyze("cities")).toEqual([{ output: "city+N+Pl", weight: 0 }]);
  expect(english.analyze("parties", { guess: false })).toEqual([]);
  expect([english.analyze("123"), english.analyze(""), english.generate("party+N+Past")]).toEqual([[], [], []]);
});

test("a change inside the stem is learned", () => {
  expect(outputs(english.generate("drop+V+Past"))).toEqual(["dropped"]);
  expect(guess(english, "drop drops dropped dropping")).toMatchObject([
    { entry: "drop:dro'p Verb ;", lexicon: "Verbs" },
  ]);
});

test("each guessed analysis generates its word, and the weights are those of probabilities", () => {
  for (const word of ["zigzagged", "taxes", "happiest", "blorping"]) {
    const all = english.analyze(word, { best: 1000 });
    expect(all.reduce((sum, { weight }) => sum + Math.exp(-weight), 0)).toBeCloseTo(1, 1);
    for (const { output } of all.slice(0, 5))
      expect(outputs(english.guesser().generate(output)).concat(outputs(english.generate(output)))).toContain(word);
  }
});

test("suggestions, spelling checks and coverage do not take a guess for a word", () => {
  expect(outputs(english.suggest("parties"))).not.toContain("parties");
  expect(Array.from(checkText(english, "cats parties"), ({ word }) => word)).toEqual(["parties"]);
  expect(coverage(english, "cats parties 12")).toMatchObject({ tokens: 3, known: 1, guessed: 1 });
  const [token] = analyzeText(english, "Parties");
  expect(outputs(token.readings)).toContain("party+N+Pl");
});

const TEXT = "The party, the parties. Jump, jumps, jumped and jumping cats! Tall, taller, tallest.";

test("the proposals are few, and pasted in they explain every word", () => {
  const proposals = guess(english, TEXT);
  expect(proposals.slice(0, 2)).toMatchObject([
    { entry: "jump Verb ;", lexicon: "Verbs", words: ["Jump", "jumps", "jumped", "jumping"], tokens: 4 },
    { entry: "tall Adjective ;", words: ["Tall", "taller", "tallest"] },
  ]);
  expect(proposals).toHaveLength(5);
  const [lexicon, rules] = ["english.lexc", "spelling.twol"].map((name) =>
    readFileSync(`examples/english/${name}`, "utf8"),
  );
  const withEntries = (entries) =>
    grammar({
      "a.lexc": lexicon + entries.map(({ entry, lexicon }) => `LEXICON ${lexicon}\n${entry}\n`).join(""),
      "b.twol": rules,
    });
  expect(coverage(withEntries(proposals), TEXT).unknown).toEqual([]);

  const rivalled = proposals.filter(({ rival }) => rival);
  expect(rivalled.flatMap(({ rival }) => [...rival.proposalOnly, ...rival.rivalOnly]).length).toBeGreaterThan(2);
  for (const { rival, ...own } of rivalled) {
    const knowers = (word) => [own, rival].map((entry) => withEntries([entry]).analyze(word).length > 0);
    for (const word of rival.proposalOnly) expect(knowers(word)).toEqual([true, false]);
    for (const word of rival.rivalOnly) expect(knowers(word)).toEqual([false, true]);
  }
});

test("a lexd lexicon is guessed with its prefixes and tags", () => {
  const text = `PATTERNS\n:Class Stem[m] [<n>:] Class:\nStem[i] [<adv>:]\nLEXICON Class\n<sg>:m\n<pl>:wa
LEXICON Stem\nmtoto:toto[m]\nmgeni:geni[m]\nmpishi:pishi[m]\nsana[i]\nsasa[i]\n`;
  const swahili = grammar({ "s.lexd": text }, { guess: true });
  expect(first(swahili.generate("mkulima<n><pl>"))).toBe("wakulima");
  expect(guess(swahili, "mkulima wakulima")).toMatchObject([{ entry: "mkulima:kulima[m]", lexicon: "Stem" }]);
});

test("a script's replace rules and filters apply to a guess", () => {
  const files = {
    "n.lexc":
      "Multichar_Symbols +Sg +Pl +Rare\nLEXICON Root\ncat N ;\nfox N ;\nLEXICON N\n+Sg:0 # ;\n+Pl:^s # ;\n+Rare:^en # ;\n",
    "m.xfst": 'read lexc n.lexc\ndefine L;\nregex ~$"+Rare" .o. L .o. %^ -> e || x _ .o. %^ -> 0;\n',
  };
  const nouns = grammar(files, { guess: true });
  expect(first(nouns.generate("box+Pl"))).toBe("boxes");
  expect(outputs(nouns.analyze("boxes"))).toContain("box+Pl");
  expect(outputs(nouns.analyze("dogen", { best: 100 }))).toEqual(["dogen+Sg"]);
});

test("flags tie a guessed word's prefix to its cell, and its last vowel picks its class", () => {
  const forms = ["kel", "ben", "det", "sek", "kal", "ban", "dat", "sak", "mas", "mer"].flatMap((lemma) => [
    { lemma, form: `${lemma}${lemma[1]}n`, tags: ["V", "INF"] },
    { lemma, form: `ge${lemma}${lemma[1]}n`, tags: ["V", "PTCP"] },
  ]);
  const verbs = compile([induce(forms)], { guess: true });
  expect(["pelz+V+PTCP", "palz+V+INF"].map((analysis) => first(verbs.generate(analysis)))).toEqual([
    "gepelzen",
    "palzan",
  ]);
  const analyses = outputs(verbs.analyze("gepelzen", { best: 100 }));
  expect([analyses.includes("pelz+V+PTCP"), analyses.includes("pelz+V+INF")]).toEqual([true, false]);
});

test("a grammar that cannot guess says why", () => {
  expect(() => load(english.save(), { guess: true })).toThrow(/needs the sources/);
  expect(() => guess(open("examples/english-dm"), "x")).toThrow(/lexc or lexd/);
  expect(() => grammar({ "a.lexc": "LEXICON Root\na:b # ;" }, { guess: true })).toThrow(/nothing to guess from/);
});
