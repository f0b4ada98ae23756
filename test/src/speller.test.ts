import { unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { editTransducer } from "../../fsa";
import { checkText, FormatError, load, readConfusions } from "../../src";
import { load as loadDictionary } from "../../src/dictionary";
import { open } from "../../src/node";
import { NODE_UNPACKER } from "../../src/node/unpacker";
import { grammar, outputs } from "../support/grammars";

const english = open("examples/english");
const archive = english.save({ format: "zhfst" });

describe("an archive", () => {
  test("has the grammar's words, and suggests as the grammar does", () => {
    const speller = load(archive);
    for (const { word } of english.paradigm()) expect(outputs(speller.analyze(word))).toEqual([word]);
    for (const typed of ["hopeing", "Flys", "CTAS", "fóx", "c€t", "xqzqx"])
      expect(speller.suggest(typed, { limit: 50 })).toEqual(english.suggest(typed, { limit: 50 }));
  });

  test("ranks as a weighted grammar does", () => {
    const weighted = load(english.save({ frequencies: [["hopping", 9]] }));
    const speller = load(weighted.save({ format: "zhfst" }));
    expect([weighted, speller].map((one) => outputs(one.suggest("hopeing")))).toEqual(
      Array(2).fill(["hopping", "hoping"]),
    );
  });

  test("keeps confusions or another model, also when it is written again", () => {
    const confused = english.save({ format: "zhfst", confusions: [{ typed: "ks", meant: "x", cost: 0.3 }] });
    expect(load(load(confused).save({ format: "zhfst" })).suggest("foks")[0]).toEqual({ output: "fox", weight: 0.3 });
    const modelled = english.save({ format: "zhfst", errors: editTransducer(1, { substitute: 7 }) });
    expect(load(modelled).suggest("c€t")[0]).toEqual({ output: "cat", weight: 7 });
  });

  test("with no error model suggests by edits", () => {
    const { "errmodel.default.hfst": _model, ...files } = unzipSync(archive);
    expect(load(zipSync(files)).suggest("Flys")).toEqual(english.suggest("Flys"));
  });

  test("does not lose its model to confusions, nor take new weights in silence", () => {
    const [speller, warnings] = [load(archive), []];
    expect(() => speller.save({ format: "zhfst", confusions: [{ typed: "a", meant: "b", cost: 1 }] })).toThrow(
      /cannot go/,
    );
    speller.save({ format: "zhfst", frequencies: [["cat", 1]], onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringMatching(/another scale/)]);
    expect(() => speller.save({ format: "zhfst", metadata: { title: 5 } })).toThrow(/"title" must be a text/);
  });

  test("keeps metadata as text", () => {
    const metadata = {
      locale: "en",
      title: 'A <b> & "c"',
      description: "</info>",
      email: "a'\"@example.org",
      version: "1",
    };
    expect(load(english.save({ format: "zhfst", metadata })).info()).toMatchObject({
      formalism: "speller",
      ...metadata,
    });
  });

  test("warns where its model is left out, and no other format takes one", () => {
    const warnings = [];
    load(archive).save({ onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringMatching(/error model/)]);
    expect(() => english.save({ errors: editTransducer() })).toThrow(/only a speller archive/);
  });
});

describe.each([
  ["fflate", undefined],
  ["zlib", NODE_UNPACKER],
])("a bad archive, unpacked by %s", (_name, unpacker) => {
  const small = grammar({ "w.xfst": "regex {ab} ;" }).save({ format: "zhfst", errors: editTransducer(1) });
  const files = unzipSync(small);
  const [ACCEPTOR, MODEL] = ["acceptor.default.hfst", "errmodel.default.hfst"];
  const claiming = (size) => {
    const bytes = Buffer.from(small);
    bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
    return bytes;
  };

  test.each([
    ["is cut off", small.subarray(0, -30), /cut off/],
    ["has no words", zipSync({ [MODEL]: files[MODEL] }), /has no acceptor.default.hfst/],
    [
      "holds something else",
      zipSync({ ...files, [MODEL]: Buffer.from("text") }),
      /errmodel.default.hfst: it is not in/,
    ],
    ["is blown up with zeros", zipSync({ ...files, [ACCEPTOR]: new Uint8Array(9e6) }), /far more than/],
    ["has a huge index", zipSync({ ...files, "index.xml": new Uint8Array(2e6) }), /index.xml is too large/],
    ["claims too much", claiming(4e9), /too large/],
    ["claims too little", claiming(100), /damaged/],
    ["is packed by xz", Buffer.from("\xfd7zXZ\0...", "latin1"), /packed by xz/],
  ])("is refused if it %s", (_fault, bytes, message) => {
    expect(() => load(bytes, { unpacker })).toThrow(message);
  });

  test("with any byte changed, is refused or answers as before", () => {
    for (let at = 0; at < small.length; at++) {
      const bytes = small.slice();
      bytes[at] ^= 0x41;
      let answer = [{ output: "ab", weight: 1 }];
      try {
        answer = load(bytes, { unpacker }).suggest("a");
      } catch (error) {
        expect(error).toBeInstanceOf(FormatError);
      }
      expect(answer).toEqual([{ output: "ab", weight: 1 }]);
    }
  });
});

describe("a list of confusions", () => {
  const read = (text) => readConfusions({ name: "c.txt", text }).map(Object.values);

  test("has spaces, tabs or GiellaLT's colons", () => {
    expect(read("# usual\r\nf ph 0.5  # why\r\n\r\n0 h .25\nalot\ta lot\t1\nk:ck\t2\n\te\t1\n%0 o 1")).toEqual([
      ["f", "ph", 0.5],
      ["", "h", 0.25],
      ["alot", "a lot", 1],
      ["k", "ck", 2],
      ["", "e", 1],
      ["0", "o", 1],
    ]);
  });

  test("has each faulty line reported", () => {
    expect(() => read("f ph\nf ph 0,5\na a 1\n0 h 0")).toThrow(
      /1:1: .*expected.*2:6: .*"0,5".*3:1: .*same.*4:5: .*more than 0/s,
    );
  });
});

describe("checking a text", () => {
  const words = grammar({ "w.xfst": "regex {the} | {cat} | {Oslo} | {iki} | {McCoy} | {as well} ;" });
  const check = (text) =>
    Array.from(checkText(words, text, { limit: 1 }), ({ line, column, word, suggestions }) =>
      [`${line}:${column}`, word, ...outputs(suggestions)].join(" "),
    );

  test("places each unknown word, in code points and after any line end", () => {
    const text = "\ufeffteh 😀 cta\r\nthe 1848,\rzzzzzz as well\n\n cta";
    for (const given of [text, [...text]])
      expect(check(given)).toEqual(["1:1 teh the", "1:7 cta cat", "3:1 zzzzzz", "5:2 cta cat"]);
  });

  test("lets a word start with a capital or be all capitals, and gives its suggestions the same", () => {
    expect(check("The CAT OSLO McCoy İki As Well")).toEqual([]);
    expect(check("Teh TEH oslo Olso OLSO THe cAt İkk").map((line) => line.split(" ")[2])).toEqual(
      "The THE Oslo Oslo OSLO The cat İki".split(" "),
    );
  });
});

describe("the dictionary entry", () => {
  const dictionary = loadDictionary(english.save());

  test("suggests as the library does, from a machine or an archive", () => {
    for (const one of [dictionary, loadDictionary(archive)])
      expect(one.suggest(" Flys ")).toEqual(english.suggest("Flys"));
  });

  test("lists the forms of one lemma, and not of those that start alike", () => {
    const prefixed = (prefix) => [...english.paradigm({ prefix })];
    expect(prefixed("hop").length).toBeGreaterThan(prefixed("hop+").length);
    expect(new Set(dictionary.paradigm("hop"))).toEqual(new Set(prefixed("hop+")));
    expect(dictionary.readings("fly+N+Pl")).toEqual([{ lemma: "fly", tags: ["N", "Pl"] }]);
  });

  test("marks a paradigm that has no end", () => {
    const endless = loadDictionary(grammar({ "w.xfst": 'regex a ["+Dim":i]* ;' }).save());
    expect(endless.paradigm("a").cutOff.message).toMatch(/infinitely/);
  });
});
