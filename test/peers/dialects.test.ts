import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Lookup } from "../../fsa";
import { readAtt } from "../../fsa/formats/att";
import { regex } from "../../src";
import { folderWith, run } from "../support/command";
import { inserts, restricts } from "../support/definitions";
import { outputs } from "../support/grammars";
import { forAll, stringsOver } from "../support/machines";
import { insertionParts, restrictionParts, signedExpression, simpleExpression } from "../support/random-expressions";

const TOOLS = { foma: ["foma", "-q", "-f"], hfst: ["hfst-xfst", "-q", "-F"] };
const INPUTS = stringsOver("abcq", 3).concat(stringsOver("ab", 4));

// AT&T text has no alphabet, so "any symbol" is spelled out. To the expression itself, q is still unknown.
const spelledOut = (expression) => `[a|b|c|x|y|q]* .o. [ ${expression} ] .o. [a|b|c|x|y|q]*`;

const contextsText = (contexts) => contexts.map((sides) => sides.join(" _ ")).join(" , ");

function answers(fst) {
  const lookup = new Lookup(fst, "upper", { maxResults: 300, maxSteps: 30_000 });
  return INPUTS.map((word) => lookup.apply(word)).map((answer) =>
    answer.cutOff
      ? "many"
      : outputs(answer)
          .map((text) => `<${text}>`)
          .join(""),
  );
}

function answersOfTool(dialect, expression, cwd) {
  writeFileSync(join(cwd, "s.xfst"), `regex ${spelledOut(expression)} ;\nwrite att > out.att\n`);
  rmSync(join(cwd, "out.att"), { force: true });
  run("timeout", ["10", ...TOOLS[dialect], "s.xfst"], { cwd });
  return existsSync(join(cwd, "out.att")) ? answers(readAtt(readFileSync(join(cwd, "out.att"), "utf8"))) : undefined;
}

test.each(Object.keys(TOOLS))("random expressions in the dialect %s answer as that tool does", (dialect) => {
  const cwd = folderWith();
  let compared = 0;
  const agree = (expression) => {
    const expected = answersOfTool(dialect, expression, cwd);
    if (expected === undefined) return;
    expect(answers(regex(spelledOut(expression), { dialect }))).toEqual(expected);
    compared++;
  };
  forAll([dialect === "foma" ? fc.oneof(simpleExpression, signedExpression) : simpleExpression], agree, 200);
  expect(compared).toBeGreaterThan(160);
});

test.each(Object.keys(TOOLS))(
  "random insertions in the dialect %s follow the definition, as that tool does with one context",
  (dialect) => {
    const cwd = folderWith();
    let asTheTool = 0;
    const agree = ([inserted, contexts, isOptional]) => {
      const text = `0 ${isOptional ? "(->)" : "->"} [${inserted.map((one) => one || "0").join("|")}] || ${contextsText(contexts)}`;
      const definition = inserts(inserted, contexts, isOptional, dialect === "hfst" ? 1 : 2);
      const shown = (results) =>
        dialect === "foma" && results.length > 1 ? "many" : results.map((one) => `<${one}>`).join("");
      const found = answers(regex(spelledOut(text), { dialect }));
      expect(found).toEqual(INPUTS.map((word) => shown(definition(word))));
      // Both tools go wrong where two contexts of an insertion hold at one place.
      const tool = contexts.length === 1 ? answersOfTool(dialect, text, cwd) : undefined;
      if (tool === undefined) return;
      expect(found).toEqual(tool);
      asTheTool++;
    };
    forAll([insertionParts], agree, 80);
    expect(asTheTool).toBeGreaterThan(20);
  },
);

test.each(Object.keys(TOOLS))(
  "random restrictions in the dialect %s follow the definition, as that tool mostly does",
  (dialect) => {
    const cwd = folderWith();
    let asTheTool = 0;
    const agree = ([centre, contexts]) => {
      const text = `${centre} => ${contextsText(contexts)}`;
      const allows = restricts(centre, contexts, dialect === "hfst" || text.includes(".#."));
      const found = answers(regex(spelledOut(text), { dialect }));
      expect(found).toEqual(INPUTS.map((word) => (allows(word) ? `<${word}>` : "")));
      const tool = answersOfTool(dialect, text, cwd);
      // Both tools take the edge of the word for an occurrence of a centre with ? in it.
      if (tool === undefined || /[?\\~$<>]/.test(centre)) return;
      expect(found).toEqual(tool);
      asTheTool++;
    };
    forAll([restrictionParts], agree, 150);
    expect(asTheTool).toBeGreaterThan(60);
  },
);
