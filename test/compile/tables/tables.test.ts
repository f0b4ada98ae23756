import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, induce, readTable, readTagMap, scoreTable } from "../../../src";
import { open } from "../../../src/node";
import { grammar } from "../../support/grammars";

const read = (text) => readTable({ name: "t.csv", text });
const rowsOf = (text) => read(text).forms.map(({ lemma, form, tags }) => `${lemma} ${form} ${tags.toSorted().join()}`);
const CLEAN = ["cat cat N,SG", "cat cats N,PL", "ox ox N,SG", "ox oxen N,PL"];

test.each(
  Object.entries({
    UniMorph: "cat\tcat\tN;SG\ncat\tcats\tN;PL\n\nox\tox\tN;SG\nox\toxen\tN;PL\n",
    "tags second": "cat\tN;SG\tcat\ncat\tN;PL\tcats\nox\tN;SG\tox\nox\tN;PL\toxen",
    "tags first": "N;SG\tcat\tcat\nN;PL\tcats\tcat\nN;SG\tox\tox\nN;PL\toxen\tox",
    commas: "cat,cat,N;SG\r\ncat,cats,N;PL\r\nox,ox,N;SG\r\nox,oxen,N;PL\r\n",
    "semicolons, quoted": '\ufeffcat;cat;"N;SG"\ncat;cats;"N;PL"\nox;ox;"N;SG"\nox;oxen;"N;PL"\n',
    "semicolons, bare": "cat;cat;N;SG\ncat;cats;N;PL\nox;ox;N;SG\nox;oxen;N;PL\n",
    "a title and a header":
      "Nouns,,\n,,\nTags,Form,Lemma\n+N+SG,cat,cat\n<N><PL>,cats,cat\nN SG,ox,ox\n[N][PL],oxen,ox\n",
    "a foreign header": "Lexem;Wortform;Merkmale\ncat;cat;N SG\ncat;cats;N PL\nox;ox;N SG\nox;oxen;N PL\n",
    "a column for each feature": "lemma,form,pos,number\ncat,cat,N,SG\n,cats,N,PL\nox,ox,N,SG\n,oxen,N,PL\n",
    wide: "lemma,N;SG,N;PL\ncat,cat,cats\nox,ox,oxen\n",
    "wide, with an empty corner and margin": ",,N SG,N PL\n,cat,cat,cats\n,ox,ox,oxen\n",
    "wide, with a part of speech": "Word\tPOS\tSG\tPL\ncat\tN\tcat\tcats\nox\tN\tox\toxen\n",
  }),
)("%s gives the same forms", (_name, text) => {
  expect([rowsOf(text), read(text).warnings]).toEqual([CLEAN, []]);
});

test("a wide cell has variants or nothing, and headings may span", () => {
  expect(rowsOf(',SG,,PL,\nlemma,NOM,GEN,NOM,GEN\nox,ox,—,"oxen, oxes",\n')).toEqual([
    "ox ox NOM,SG",
    "ox oxen NOM,PL",
    "ox oxes NOM,PL",
  ]);
});

test("what is not read is named", () => {
  const { forms, warnings } = read("lemma,gloss,N;SG,N;PL\ncat,pet,cat,cats\ndog,pet,,\n");
  expect(forms).toHaveLength(2);
  expect(warnings.map(({ line, message }) => `${line}: ${message}`)).toEqual([
    '2: the column "gloss" holds neither forms nor tags, and is not read',
    "3: this row has no form",
  ]);
});

test.each([
  ["cat cats N\n", /1:1: .*needs columns/],
  ["cat,cats\nox,oxen\n", /nor a header/],
  ["cat,cat,cats\nox,ox,oxen\n", /nor a header/],
  ["lemma,form\ncat,cats\n", /no column of tags/],
  ["lemma,form,tags\ncat,cats,\n", /2:1: .*no tags/],
  ['lemma,form,tags\ncat,"cats,N\nox,oxen,N\n', /2:1: .*does not end/],
  ["cat\tN;SG\ncats\tN;PL\n", /nor a header/],
  ["lemma,SG,PL\ncat,cat,cats\nlemma,PRS,PST\nwalk,walk,walked\n", /3:1: .*another table/],
  ["", /empty/],
])("%j is refused with its cause", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("a quotation mark may start a word of a UniMorph table", () => {
  expect(rowsOf('"a\t"as\tN;PL\nb\tbs\tN;PL\n')).toEqual(['"a "as N,PL', "b bs N,PL"]);
});

const NOUNS = {
  "n.lexc":
    "Multichar_Symbols %<n%> %<sg%> %<pl%>\nLEXICON Root\ncat N ;\nox N ;\nLEXICON N\n%<n%>%<sg%>:0 # ;\n%<n%>%<pl%>:s # ;\n%<n%>%<pl%>:z # ;",
};

test("a score counts by cell and by lemma, whatever the tags' order and case", () => {
  const { forms } = read("cat\tcat\tSG;N\ncat\tcats\tN.PL\ncat\tcats\tN.PL\nox\tox\tn;sg\nox\toxen\tN.PL\n");
  expect(scoreTable(grammar(NOUNS), forms)).toMatchObject({
    forms: 4,
    right: 3,
    extra: 1,
    byCell: [
      { cell: "SG;N", forms: 2, right: 2 },
      { cell: "N.PL", forms: 2, right: 1 },
    ],
    byLemma: [
      { lemma: "cat", right: 2 },
      { lemma: "ox", right: 1 },
    ],
    failures: [{ form: "oxen", given: ["oxs", "oxz"], location: { line: 5 } }],
  });
  expect(scoreTable(grammar(NOUNS), forms, { exact: true }).right).toBe(2);
});

test("a map joins, splits and drops tags", () => {
  const { forms } = read("cat\tcats\tNOUN;NOM;MANY\ncat\tcat\tNOM;ONE\n");
  expect(scoreTable(grammar(NOUNS), forms)).toMatchObject({ right: 0, unknownTags: ["NOUN", "NOM", "MANY", "ONE"] });
  const tags = readTagMap({ name: "m", text: "noun;many\t<n><pl>\nONE\tn sg\nNOM\t\n" });
  expect(scoreTable(grammar(NOUNS), forms, { tags })).toMatchObject({ right: 2, unknownTags: [] });
});

test.each(["english-dm", "english-relational", "swedish-analogy", "agta", "indonesian-lexd"])(
  "%s is scored on a table of its own forms",
  (example) => {
    const morphology = open(`examples/${example}`);
    const forms = [];
    for (const { analysis, word } of morphology.paradigm()) {
      const [{ lemma, tags }] = morphology.readings(analysis);
      if (forms.push({ lemma, form: word, tags: tags.map((tag) => tag.toUpperCase()).reverse() }) === 8) break;
    }
    const { right, failures } = scoreTable(morphology, [...forms, { ...forms[0], form: "zzz" }]);
    expect([right > 1, failures.map(({ form }) => form)]).toEqual([true, ["zzz"]]);
  },
);

const inducedFrom = (text) => induce(read(text).forms).text;

test("induced classes are named for a member, with prefixes and changed stems", () => {
  const text = inducedFrom(
    "lemma,V;INF,V;PST,V;PTCP\nsagen,sagen,sagte,gesagt\nfragen,fragen,fragte,gefragt\nsingen,singen,sang,gesungen\n",
  );
  expect(text).toContain(
    "fragen:frag V_sagen ;\nsagen:sag V_sagen ;\nsingen:sing V_singen ;\nsingen:sang V_singen_2 ;\nsingen:sung V_singen_3 ;",
  );
  expect(text).toMatch(/LEXICON V_sagen {2}! 2 stems\n(?:.*\n){2}\+V\+PTCP:t With-ge ; +! gesagt/);
});

test("an induced grammar gives exactly the table's forms, whatever signs they hold", () => {
  const piece = fc.constantFrom(...'aab0 :;%!#<>"@+-.é\u0301', "END", "LEXICON", "ge", "@0@");
  const word = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(""));
  const tags = fc.constantFrom(["N", "SG"], ["N", "PL"], ["V", "V.PTCP"], ["V", "10"], ["X"]);
  const row = fc.tuple(fc.constantFrom("", "ge", "0"), fc.boolean(), word, tags);
  const paradigm = fc.tuple(word, fc.array(row, { minLength: 1, maxLength: 5 }));
  fc.assert(
    fc.property(fc.array(paradigm, { minLength: 1, maxLength: 5 }), (paradigms) => {
      const forms = paradigms.flatMap(([lemma, rows]) =>
        rows.map(([prefix, isRegular, ending, tags]) => ({
          lemma,
          tags,
          form: prefix + (isRegular ? lemma : "") + ending,
        })),
      );
      const given = Array.from(compile([induce(forms)]).paradigm(), ({ analysis, word }) => `${analysis}\t${word}`);
      expect(new Set(given)).toEqual(
        new Set(forms.map(({ lemma, tags, form }) => `${lemma}+${tags.join("+")}\t${form}`)),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a wide table's other columns, errors and second header row are no forms", () => {
  const text = "lemma,,SG,PL\nlemma,gender,NOM,NOM\nHund,m,Hund,Hunde?\nLuft,f,Luft,#N/A\n";
  expect(rowsOf(text)).toEqual(["Hund Hund NOM,SG", "Hund Hunde? NOM,PL", "Luft Luft NOM,SG"]);
  expect(read(text).warnings.map(({ code }) => code)).toEqual(["unread-cells", "annotated-form"]);
});

test("a subject and an object keep their order", () => {
  expect(rowsOf("ka\tnaka\t1SG>3PL\nka\tuka\t3PL>1SG\n")).toEqual(["ka naka 1SG>3PL", "ka uka 3PL>1SG"]);
});

test("a prefix may start as that of the lemma does, and need not have a bare form", () => {
  const { forms } = read("lemma,SG,PL\nmti,mti,miti\nmkono,mkono,mikono\n");
  expect(induce(forms).text).toContain("mkono:kono Word_mti ;\nmti:ti Word_mti ;");
  expect(compile([induce(forms)]).warnings).toEqual([]);
});
