import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { composingWith } from "../../compile/twolevel/compose-intersect";
import { counterexample, minimize, readMachines, removeEpsilons } from "../../fsa";
import { pairsOf } from "../../fsa/core/pairs";
import { readAtt } from "../../fsa/formats/att/read";
import { readHfst } from "../../fsa/formats/hfst/read";
import { writeHfst } from "../../fsa/formats/hfst/write";
import { induce, readTable } from "../../src";
import { compile } from "../../src/compile";
import { folderWith, run } from "../support/command";
import { forAll } from "../support/machines";
import { twolcGrammars } from "../support/random-rules";

const OURS = `node ${resolve("dist/stand-in.cjs")}`;
const ANY = `Multichar_Symbols @P.f.v@\nLEXICON Root\n# ;\n${["a", "b", "c", "d", "x", "z", "%#"].map((letter) => `${letter} Root ;\n`).join("")}`;

function shellIn(files) {
  const cwd = folderWith(files);
  const attempt = (script) => run("timeout", ["30", "bash", "--norc", "-eo", "pipefail", "-c", script], { cwd });
  const sh = (script) => {
    const { status, stdout, stderr } = attempt(script);
    expect(status, `${script}\n${stderr}`).toBe(0);
    return stdout;
  };
  const read = (name) => readFileSync(join(cwd, name));
  return { attempt, sh, read, write: (name, content) => writeFileSync(join(cwd, name), content) };
}

const expectSame = (ours, theirs) => expect(counterexample(ours, theirs)).toBeUndefined();

test.each([
  ["-t", "TROPICAL_OPENFST"],
  ["-F", "FOMA"],
  ["-w", "HFST_OLW"],
  ["-O", "HFST_OL"],
])("an archive of hfst-fst2fst %s is read, and is the same to HFST when written back", (flag, type) => {
  const { sh, read, write } = shellIn({ "all.regex": '[a:b::1.5 ?* "c d":0]::2\n[?-q] ä:?\n0\na-a\n[a|b::0.25]+\n' });
  sh(`hfst-regexp2fst all.regex | hfst-fst2fst ${flag} -o theirs.hfst`);
  const machines = readHfst(read("theirs.hfst"));
  expect(machines.map((machine) => machine.type)).toEqual(Array(5).fill(type));
  expect(pairsOf(machines[1].fst).sigma).toContain("q");
  write("ours.hfst", writeHfst(machines));
  sh("for f in ours theirs; do hfst-fst2fst -t $f.hfst -o $f.t; done; hfst-compare ours.t theirs.t");
  expect(sh("hfst-name -p ours.hfst 2>&1")).toBe(sh("hfst-name -p theirs.hfst 2>&1"));
});

test("OpenFst's binaries are read, in both layouts and from any start", () => {
  const text = "2\t0\ta\tb\t1.5\n0\t1\t<eps>\ta\n0\t2.5\n1\n";
  const { sh, read } = shellIn({ "m.txt": text, symbols: "<eps> 0\na 7\nb 100000\n" });
  sh(`fstcompile --keep_state_numbering --isymbols=symbols --osymbols=symbols --keep_isymbols --keep_osymbols m.txt vector
    fstconvert --fst_type=const vector const; fstconvert --fst_type=const --fst_align vector aligned`);
  for (const name of ["vector", "const", "aligned"])
    expectSame(readMachines(read(name))[0].fst, readAtt(text, { attStart: "first" }));
});

test("each side applies the other's rule archives, forward and reversed", () => {
  const { sh, read, write } = shellIn({ "any.lexc": ANY });
  sh("hfst-lexc -q any.lexc -o any.hfst");
  const agree = (rules, resolves, format) => {
    write("r.twol", rules);
    const twolc = `hfst-twolc -q ${resolves ? "-R" : ""} r.twol`;
    sh(`${twolc} -o theirs.rules; ${OURS} ${twolc} --format=${format} -o ours.rules
      hfst-compose-intersect -q any.hfst theirs.rules -o expected
      hfst-fst2fst -f ${format} any.hfst | hfst-compose-intersect -q -1 - -2 ours.rules -o mixed
      hfst-reverse theirs.rules -o reversed.rules
      hfst-reverse any.hfst | ${OURS} hfst-compose-intersect -2 reversed.rules | hfst-reverse -o backward`);
    const [expected, mixed, backward] = ["expected", "mixed", "backward"].map((name) => readHfst(read(name))[0].fst);
    const sources = [
      { name: "any.lexc", text: ANY },
      { name: "rules.hfst", bytes: read("theirs.rules") },
    ];
    for (const fst of [mixed, backward, compile(sources).transducer()]) expectSame(fst, expected);
  };
  forAll([twolcGrammars, fc.boolean(), fc.constantFrom("foma", "openfst-tropical")], agree, 10);
});

test("hfst-pair-test names our rules", () => {
  const { attempt, sh } = shellIn({ "r.twol": 'Alphabet a b a:b ;\nRules\n"a before b" a:b <=> _ b ;\n' });
  sh(`${OURS} hfst-twolc < r.twol > r.hfst; echo "a:b b" | hfst-pair-test r.hfst`);
  const { status, stdout } = attempt('echo "a b" | hfst-pair-test r.hfst');
  expect([status, stdout]).toEqual([1, expect.stringContaining('"a before b"')]);
});

test.each([
  ["a b q", "a -> x"],
  ['a "@P.f.g@" b', "a -> x || _ b"],
  ['a "@P.f.g@" b "@P.h.g@"', '[a|b|"@P.f.g@":z]*'],
  ["a q", "a ?:x"],
  ["a ?", "[a|b:c|?]*"],
  ["a b", '"@#@":0 a:c b "@#@":0'],
  ["a::1 [b|q|?]", "[a:x::2 0:y [b|?::4]]::8"],
])("%s meets the plain transducer %s as in HFST", (lexicon, rule) => {
  const { sh, read, write } = shellIn({ lexicon, rule });
  sh(`hfst-regexp2fst lexicon -o l; hfst-regexp2fst rule -o r; hfst-compose-intersect -q l r -o theirs`);
  const [machine] = readHfst(read("l"));
  const fst = composingWith(readHfst(read("r")), "r", { maxStates: 1000 })(machine.fst);
  write("ours", writeHfst([{ ...machine, fst: minimize(removeEpsilons(fst)) }]));
  sh("hfst-compare ours theirs");
});

test("an insertion beside a flag gives HFST's strings, where HFST has a path for each order", () => {
  const { sh } = shellIn({ lexicon: 'a "@P.f.g@" b', rule: "a 0:y b" });
  sh("hfst-regexp2fst lexicon -o l; hfst-regexp2fst rule -o r");
  const strings = ["", OURS].map((side) => sh(`${side} hfst-compose-intersect -q l r | hfst-fst2strings | sort -u`));
  expect(strings).toEqual(["ab:ayb\n", "ab:ayb\n"]);
});

test.each(["", "-A", "--format=foma"])("hfst-lexc %s pairs symbols off as HFST does", (flags) => {
  const side = fc.array(fc.constantFrom("a", "b", "c", "0", "+N"), { minLength: 1, maxLength: 6 });
  const entries = fc.sample(fc.tuple(side, side), { seed: 19, numRuns: 300 });
  const { sh } = shellIn({
    "1.lexc": 'Multichar_Symbols +N +Unused\nLEXICON Root\nStems ;\nq Stems "weight: 2" ;\n',
    "2.lexc": `LEXICON Stems\n${entries.map(([upper, lower]) => `${upper.join("")}:${lower.join("")} # ;\n`).join("")}`,
  });
  sh(`hfst-lexc -q ${flags} 1.lexc 2.lexc -o theirs
    ${OURS} hfst-lexc ${flags} 1.lexc 2.lexc -o ours; hfst-compare ours theirs
    cat 1.lexc 2.lexc | ${OURS} hfst-lexc ${flags} | hfst-compare theirs`);
});

test.each([
  ["a Missing ;\nb # ;", 1],
  ["b # ;\nLEXICON Unused\nc # ;", 1],
  ["b # ;\nLEXICON Root\nc # ;", 1],
  ["@P.a.b@b:c # ;", 1],
  ["b@P.a.b@:c # ;", 1],
  ["b:@P.a.b@ # ;", 1],
  ["@P.a.b@:0 # ;", 1],
  ["ab@P.a.b@:c@P.a.b@ # ;", 1],
  ["@P.a.b@b:@P.a.b@cd # ;", 0],
  ["b # ;\nLEXICON Loop\nc Loop ;", 0],
  ["b+Undeclared # ;", 0],
])("hfst-lexc --Werror on %j ends with %i", (entries, status) => {
  const { attempt } = shellIn({ "a.lexc": `Multichar_Symbols @P.a.b@\nLEXICON Root\n${entries}\n` });
  const statuses = ["", OURS].map((side) => attempt(`${side} hfst-lexc --Werror a.lexc -o a.hfst`).status);
  expect(statuses).toEqual([status, status]);
});

test("HFST and foma give an induced grammar's forms", () => {
  const table =
    "lemma,V;INF,V;10,V;PTCP\nsagen,sagen,sag 0,gesagt\nfragen,fragen,frag!,gefragt\nsein,sein,war,gewesen\n";
  const { forms } = readTable({ name: "t.csv", text: table });
  const pairs = forms.map(({ lemma, tags, form }) => `${[lemma, ...tags].join("+")}\t${form}`).sort();
  const { sh } = shellIn({
    "g.lexc": induce(forms).text,
    analyses: pairs.map((pair) => `${pair.split("\t")[0]}\n`).join(""),
  });
  sh('hfst-lexc -q g.lexc -o g.hfst; foma -q -e "read lexc g.lexc" -e "save stack g.fst" -s');
  for (const lookup of ["hfst-lookup -q g.hfst", "flookup -i g.fst"])
    expect(sh(`${lookup} < analyses | cut -f1,2 | grep .`).trimEnd().split("\n").sort()).toEqual(pairs);
});
