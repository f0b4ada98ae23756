import { pairColumns } from "../../../compile/cascade/pair-test";
import { readEmbeddedCases } from "../../../compile/grammar/cases/pairs";
import type { Column } from "../../../compile/grammar/explanation";
import { InputError, UsageError } from "../../../compile/source/diagnostics";
import { fromRuleArchive } from "../../../compile/twolevel/rule-archive";
import type { RuleSet } from "../../../compile/twolevel/rule-set";
import { DEAD, START } from "../../../fsa/core/automaton";
import { IDENTITY } from "../../../fsa/core/pairs";
import { unweighted } from "../../../fsa/core/relabel";
import { Tokenizer } from "../../../fsa/core/tokenizer";
import type { RuleTable } from "../../../fsa/rules/rule-table";
import { groupsOf } from "../../../fsa/tables/collections";
import { EXIT } from "../../node/streams";
import { reportWarnings, toolContext } from "../context";
import {
  COMMON_FLAGS,
  inputPath,
  readInputText,
  readMachinesAt,
  STAND_IN_LIMITS,
  shownPath,
  writeOutput,
} from "../machines";
import type { Call, Tool } from "../tool";

interface PairTest {
  /** As the verdict quotes it. */
  readonly text: string;
  readonly columns: readonly Column[];
  readonly isPositive: boolean;
}

/** A pair is one symbol, or two with a colon between. A backslash makes the next character literal. */
const PAIR = /^((?:\\.|[^\\:])+)(?::((?:\\.|[^\\:])+))?$/su;

/** A test on each line, with spaces between its pairs. */
function testsOnLines(call: Call, path: string | undefined): PairTest[] {
  const symbolOf = (written: string): string => (written === "0" ? "" : written.replace(/\\(.)/gsu, "$1"));
  return readInputText(path)
    .split(/\r\n?|\n/)
    .flatMap((text, index) => {
      if (/^\s*(?:!|$)/.test(text)) return [];
      const columns = (text.match(/(?:\\.?|[^\\ ])+/gsu) ?? []).map((pair) => {
        const [, lexical, surface = lexical] = PAIR.exec(pair) ?? [];
        if (lexical === undefined)
          throw new InputError(
            `${shownPath(path)}:${index + 1}: "${pair}" is no pair: write 0 for an empty side, and \\: for a colon`,
          );
        return { lexical: symbolOf(lexical), surface: symbolOf(surface) };
      });
      return [{ text, columns, isPositive: !call.has("negative-test") }];
    });
}

/** The tests in the comments of a rule file, the positive ones first. */
function testsInComments(call: Call, path: string | undefined, { pairs }: RuleSet): PairTest[] {
  const context = toolContext("hfst");
  const cases = readEmbeddedCases(context.files.toSource(shownPath(path), readInputText(path)), context.diagnostics);
  reportWarnings(call, context);
  const tokenizer = Tokenizer.of(pairs.sigma);
  return cases
    .map(({ pairs: lines, isPositive }) => ({
      text: [lines].flat().join(" : "),
      columns: pairColumns(lines, tokenizer),
      isPositive,
    }))
    .sort((left, right) => Number(right.isPositive) - Number(left.isPositive));
}

/** Undefined if the rules know no such pair. */
function labelOf({ lexical, surface }: Column, { pairs }: RuleSet): number | undefined {
  const [upper, lower] = [pairs.findSymbol(lexical), pairs.findSymbol(surface)];
  if (upper === undefined && lexical === surface) return pairs.findPair(IDENTITY, IDENTITY);
  return upper === undefined || lower === undefined ? undefined : pairs.findPair(upper, lower);
}

/** How many labels a table reads before it fails, or `Infinity` if it accepts them. */
function failurePoint(table: RuleTable, labels: readonly (number | undefined)[]): number {
  let state = START;
  for (const [index, label] of labels.entries()) {
    state = label === undefined ? DEAD : table.step(state, label);
    if (state === DEAD) return index;
  }
  return table.isFinal(state) ? Infinity : labels.length;
}

/** What each rule that rejects the pairs has to say. Machines of one name are the parts of one rule. */
function objections(columns: readonly Column[], rules: RuleSet): string[] {
  const labels = [rules.boundary, ...columns.map((column) => labelOf(column, rules)), rules.boundary];
  const pairs = columns.map(({ lexical, surface }) =>
    lexical === surface ? lexical || "0" : `${lexical || 0}:${surface || 0}`,
  );
  return [...groupsOf(rules.rules, ({ name }) => name)].flatMap(([name, parts]) => {
    const point = Math.min(...parts.flatMap(({ tables }) => tables.map((table) => failurePoint(table, labels))));
    if (point === Infinity) return [];
    // As in the real tool, a failure at the end of the word is shown before its last pair.
    const shown = Math.min(point, columns.length);
    return [`Rule "${name}" fails:\n${["#:0", ...pairs, "#:0"].toSpliced(shown, 0, "HERE --->").join(" ")} \n\n`];
  });
}

export const pairTestTool: Tool = {
  flags: [...COMMON_FLAGS, "-i, --input=FILE", "-I, --input-strings=FILE", "-N, --negative-test", "-X, --xerox-mode"],
  run(call: Call): void {
    const [rulesPath = "-", path] = [inputPath(call), call.value("input-strings")];
    if (rulesPath === (path ?? "-")) throw new UsageError("name the file of the rules, or give the tests with -I");
    const machines = readMachinesAt(rulesPath).map(({ name, fst }) => ({ name, fst: unweighted(fst) }));
    const rules = fromRuleArchive(machines, rulesPath, STAND_IN_LIMITS);
    const tests = call.has("xerox-mode") ? testsInComments(call, path, rules) : testsOnLines(call, path);
    let hasFailed = false;
    const verdicts = tests.map(({ text, columns, isPositive }) => {
      const reasons = objections(columns, rules);
      const verdict = `${text} ${reasons.length === 0 ? "PASSED" : "REJECTED"}\n\n`;
      if (isPositive === (reasons.length === 0)) return call.has("verbose") ? verdict : "";
      hasFailed = true;
      return `${reasons.join("")}FAIL: ${verdict}`;
    });
    if (hasFailed) process.exitCode = EXIT.badInput;
    if (!call.has("quiet")) writeOutput(call, `${verdicts.join("")}Test ${hasFailed ? "failed" : "passed"}.\n`);
  },
};
