import { expect, test } from "vitest";
import { folderWith, morphata, run } from "../support/command";
import { stringsOver } from "../support/machines";

const SOURCES = {
  "g.lexc": `Multichar_Symbols %<n%> %<pl%> %<neg%> %{A%} @P.N.y@ @R.N.y@ @D.N@ +Use
LEXICON Root
Stem ; @P.N.y@%<neg%>:@P.N.y@b Stem ;
LEXICON Stem
ka N "weight: 1" ; ke N ; e+Use:e N "weight: 0.5" ;
LEXICON N
%<n%>:0 # ; @D.N@%<n%>%<pl%>:@D.N@%>k%{A%} # ; @R.N.y@%<pl%>:@R.N.y@b # ;`,
  "g.twol": `Alphabet a e k b %{A%}:a %{A%}:e %>:0 ;
Rules "harmony" %{A%}:e <=> e [ k | %>: ]* _ ; "no glide" 0:b => e _ %>: ;`,
  "g.twoc": 'Alphabet a e k %<n%> %<pl%> %<neg%> ; Rules "no negative noun" %<n%>:%<n%> /<= %<neg%> ?* _ ;',
  "relax.regex": "k (->) b::2 ;",
  "filter.regex": '0 <- "+Use" ;',
  words: `${stringsOver("abek", 5).join("\n")}\n`,
};

const PIPELINES = {
  "Apertium's": `hfst-lexc -q g.lexc -o lexc.hfst
hfst-twolc -q g.twol -o twol.hfst; hfst-twolc -q g.twoc -o twoc.hfst
hfst-invert lexc.hfst | hfst-compose-intersect -1 - -2 twoc.hfst | hfst-invert -o cut.hfst
hfst-compose-intersect -1 cut.hfst -2 twol.hfst | hfst-minimise -o gen.hfst
hfst-regexp2fst -S -o relax.hfst < relax.regex
hfst-compose -F -1 gen.hfst -2 relax.hfst | hfst-invert | hfst-fst2txt | hfst-txt2fst | hfst-fst2fst -w -o out.hfstol`,
  "GiellaLT's": `hfst-lexc -q --format=foma g.lexc -o lexc.hfst
hfst-twolc -q --format=foma -i g.twol | hfst-reverse -o twol.hfst
hfst-reverse lexc.hfst | hfst-determinize | hfst-minimize | hfst-compose-intersect -2 twol.hfst | hfst-reverse | hfst-minimize -o raw.hfst
hfst-regexp2fst -S --format=foma --xerox-composition=ON -i filter.regex -o filter.hfst
printf 'read regex @"filter.hfst" .o. @"raw.hfst" ;\\ntwosided flag-diacritics\\ninvert net\\nsave stack out.hfst\\nquit\\n' | hfst-xfst -p -q --format=foma
hfst-prune-alphabet out.hfst | hfst-fst2fst -f olw -o out.hfstol`,
  "a speller's": `hfst-lexc -q g.lexc | hfst-project -p lower | hfst-substitute -f '{A}' -t a | hfst-eliminate-flags -o lower.hfst
printf 'bb\\nkab\\n' | hfst-strings2fst -j | hfst-repeat -f 1 -t 2 | hfst-disjunct -1 lower.hfst | hfst-remove-epsilons -o all.hfst
echo 'k e' | hfst-regexp2fst -o bad.hfst
hfst-subtract all.hfst bad.hfst | hfst-reweight -e -a 3 | hfst-push-weights --push=initial | hfst-fst2fst -w -o out.hfstol`,
};

const MIXES = [
  [],
  ["--only", "hfst-lexc,hfst-compose-intersect,hfst-fst2fst,hfst-regexp2fst"],
  ["--only", "hfst-twolc,hfst-invert,hfst-reverse,hfst-xfst,hfst-subtract"],
];

/** Each word and analysis with its least weight, as the real tool finds them. */
function answersIn(cwd) {
  const lightest = {};
  const { stdout } = run("hfst-lookup", ["-q", "out.hfstol"], { cwd, input: SOURCES.words });
  for (const [, pair, weight] of stdout.matchAll(/^(.*)\t([\d.]+)$/gm))
    lightest[pair] = Math.min(lightest[pair] ?? Infinity, Number(Number(weight).toFixed(2)));
  return lightest;
}

test.each(Object.keys(PIPELINES))(
  "%s pipeline gives the same answers with all stand-ins, with none, and mixed",
  (name) => {
    const shell = ["bash", "--norc", "-eo", "pipefail", "-c", PIPELINES[name]];
    const real = folderWith(SOURCES);
    expect(run(shell[0], shell.slice(1), { cwd: real }).status).toBe(0);
    const expected = answersIn(real);
    expect(Object.keys(expected).length).toBeGreaterThan(4);
    for (const mix of MIXES) {
      const cwd = folderWith(SOURCES);
      const { status, stderr } = morphata(["with", ...mix, ...shell], { cwd });
      expect([status, stderr]).toEqual([0, expect.not.stringContaining("takes this call")]);
      expect(answersIn(cwd), mix.join(" ")).toEqual(expected);
    }
  },
);
