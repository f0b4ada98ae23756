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
import { DIALECT_EXPRESSIONS, restrictionParts, simpleExpression } from "../support/random-expressions";

const TOOLS = { foma: ["foma", "-q", "-f"], hfst: ["hfst-xfst", "-q", "-F"] };
const INPUTS = stringsOver("abcq", 3).concat(stringsOver("ab", 4));

// AT&T text has no alphabet, so "any symbol" is spelled out. To the expression itself, q is still unknown.
const spelledOut = (expression) => `[a|b|c|x|y|q]* .o. [ ${expression} ] .o. [a|b|c|x|y|q]*`;

function answers(fst) {
  const lookup = new Lookup(fst, "upper", { maxResults: 50, maxSteps: 3000 });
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
  forAll([fc.oneof(simpleExpression, DIALECT_EXPRESSIONS[dialect])], agree, 200);
  expect(compared).toBeGreaterThan(160);
});

/** The definition, read off the string. The edge is the letter E, and is absent from a word whose rule does not see it. */
function restricts(centre, contexts, edgeIsAny) {
  const language = (text) => {
    const lookup = new Lookup(regex(text.replaceAll(".#.", "E")), "upper");
    return (string) => lookup.apply(string).length > 0;
  };
  const isCentre = language(centre);
  const sides = contexts.map(([left, right]) => [language(`?* [${left}]`), language(`[${right}] ?*`)]);
  const edge = edgeIsAny ? "E" : "";
  return (word) => {
    const places = [...Array(word.length + 1).keys()];
    return places.every((from) =>
      places
        .slice(from)
        .every(
          (to) =>
            !isCentre(word.slice(from, to)) ||
            sides.some(([left, right]) => left(edge + word.slice(0, from)) && right(word.slice(to) + edge)),
        ),
    );
  };
}

test.each(Object.keys(TOOLS))(
  "random restrictions in the dialect %s follow the definition, as that tool mostly does",
  (dialect) => {
    const cwd = folderWith();
    let asTheTool = 0;
    const agree = ([centre, contexts]) => {
      const text = `${centre} => ${contexts.map((sides) => sides.join(" _ ")).join(" , ")}`;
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
