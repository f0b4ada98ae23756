import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Lookup } from "../../fsa";
import { readAtt } from "../../fsa/formats/att";
import { regex } from "../../src";
import { folderWith, run } from "../support/command";
import { outputs } from "../support/grammars";
import { forAll, stringsOver } from "../support/machines";

const pick = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(" "));

const { language } = fc.letrec((tie) => ({
  language: fc.oneof(
    { maxDepth: 2, depthSize: "small" },
    pick("a", "b", "c", "a", "b", "?", "\\a", "{ab}", "[a|b]"),
    joined(pick("["), tie("language"), pick("", "", "|", "&", "-", "/", "<", ">"), tie("language"), pick("]")),
    joined(pick("[", "~[", "$[", "$.[", "$?["), tie("language"), pick("]", "]+", "]*", "]^2", "]^{1,2}", "].r")),
  ),
}));
const match = fc.oneof(
  pick("a", "b", "a+", "{ab}", "[a|{ab}]", "[a b*]", "?", "[a|b]+"),
  language.map((text) => `[${text} - 0]`),
);
const side = fc.oneof(pick("", "", ".#.", "a", "b", "x"), language);
const context = joined(side, pick("_"), side);
const contexts = fc.oneof(
  pick(""),
  joined(pick("||", "||", "//", "\\\\", "\\/"), fc.oneof(context, joined(context, pick(","), context))),
);
const mapping = (arrow) => joined(match, pick(arrow), pick("x", "0", "{xy}", "[x|a]", "b", "x ... y", "... x"));
const rule = fc.oneof(
  pick("->", "->", "(->)", "@->", "@>", "->@", ">@").chain((arrow) =>
    fc.oneof(
      joined(mapping(arrow), contexts),
      joined(mapping(arrow), pick(","), mapping(arrow), contexts),
      joined(mapping(arrow), contexts, pick(",,"), mapping(arrow), contexts),
    ),
  ),
  joined(pick("[..]", "[. a* .]", "[. (b) .]"), pick("->", "(->)"), pick("x", "[x|y]"), contexts),
  joined(pick("x", "{xy}", "b"), pick("<-", "(<-)"), match, contexts),
  joined(match, pick("=>"), context),
);
const relation = fc.oneof(rule, joined(language, pick(".x."), pick("x", "{xy}", "0", "?")));
const expression = fc.oneof(
  { weight: 4, arbitrary: rule },
  language,
  joined(pick("["), relation, pick("] .o. [", "] .P. [", "] .p. [", "] .O. [", "] | [", "].i ["), relation, pick("]")),
);

const INPUTS = stringsOver("abcxq", 3).concat(stringsOver("ab", 5));

test("random expressions agree with foma and HFST wherever those agree with each other", () => {
  const cwd = folderWith();
  let compared = 0;
  const agree = (drawn) => {
    // AT&T text has no alphabet, so "any symbol" is spelled out. To the expression itself, q is still unknown.
    const text = `[a|b|c|x|y|q]* .o. [ ${drawn} ] .o. [a|b|c|x|y|q]*`;
    writeFileSync(join(cwd, "s.xfst"), `regex ${text} ;\nwrite att > out.att\n`);
    const peers = [
      ["foma", "-q", "-f"],
      ["hfst-xfst", "-q", "-F"],
    ].flatMap((command) => {
      rmSync(join(cwd, "out.att"), { force: true });
      run("timeout", ["10", ...command, "s.xfst"], { cwd });
      return existsSync(join(cwd, "out.att")) ? [readAtt(readFileSync(join(cwd, "out.att"), "utf8"))] : [];
    });
    if (peers.length < 2) return;
    for (const input of ["upper", "lower"]) {
      const [foma, hfst, ours] = [...peers, regex(text)].map(
        (fst) => new Lookup(fst, input, { maxResults: 50, maxSteps: 3000 }),
      );
      const answers = (lookup) =>
        INPUTS.map((word) => (lookup.apply(word).cutOff ? "cut off" : outputs(lookup.apply(word)).join(" ")));
      const [first, second] = [answers(foma), answers(hfst)];
      if (first.join() !== second.join()) continue;
      const found = answers(ours);
      const wrong = INPUTS.findIndex(
        (_, index) => first[index] !== found[index] && ![first[index], found[index]].includes("cut off"),
      );
      expect(found[wrong], `${input} ${INPUTS[wrong]}`).toBe(first[wrong]);
      compared++;
    }
  };
  forAll([expression], agree, 300);
  expect(compared).toBeGreaterThan(300);
});
