import type { TableFailure, TableScore, Tally } from "../../compile/tables/score";
import { groupsOf } from "../../fsa/tables/collections";
import { percent } from "./coverage";
import { type Block, type Cell, cellText, heading, paragraph, type Report, table } from "./report";

const MOST_EXAMPLES = 3;

const some = (texts: readonly string[]): string => {
  const distinct = [...new Set(texts)];
  return distinct.slice(0, MOST_EXAMPLES).join(", ") + (distinct.length > MOST_EXAMPLES ? ", ..." : "");
};

/** How two words end once they part, with the letter before if one of them ends there. */
function endingsOf(first: string, second: string): [string, string] {
  const [left, right] = [[...first], [...second]];
  let shared = 0;
  while (shared < left.length && left[shared] === right[shared]) shared++;
  const from = Math.max(0, Math.min(shared, left.length - 1, right.length - 1));
  return [left, right].map((letters) => (from > 0 ? "-" : "") + letters.slice(from).join("")) as [string, string];
}

/** What the table wants and what the grammar gives, in terms that several failures can share. */
function faultOf({ lemma, form, given, problem }: TableFailure, lacking: ReadonlySet<string>): [string, string] {
  const nearest = given.filter((word) => word !== form).map((word) => endingsOf(form, word));
  if (problem !== undefined) return ["", problem];
  if (nearest.length > 0) return nearest.reduce((best, pair) => (pair[0].length < best[0].length ? pair : best));
  return lacking.has(lemma.normalize()) ? ["", "no form of the lemma"] : [endingsOf(form, lemma)[0], "no form"];
}

const firstOf = (title: string, shown: number, all: number): Block =>
  heading(all > shown ? `${title}, ${cellText(shown)} of ${cellText(all)}` : title);

function failureBlocks({ failures, byLemma }: TableScore, limit: number): Block[] {
  const formless = groupsOf(
    failures.filter(({ given }) => given.length === 0),
    ({ lemma }) => lemma.normalize(),
  );
  const lacking = new Set(
    byLemma
      .filter(({ lemma, forms }) => formless.get(lemma.normalize())?.length === forms)
      .map(({ lemma }) => lemma.normalize()),
  );
  const groups = [...groupsOf(failures, (failure) => faultOf(failure, lacking).join("\n"))].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  const rows = groups.slice(0, limit).map(([fault, group]) => {
    const { location } = group[0];
    const cells = some(group.map(({ tags }) => tags.join(";")));
    return [
      group.length,
      ...fault.split("\n"),
      some(group.map(({ form }) => form)),
      cells,
      location ? `${location.file}:${location.line}` : "",
    ];
  });
  return [
    firstOf("Failures by their endings", limit, groups.length),
    table(["Count", "Wanted", "Given", "Forms", "Cells", "First at"], rows),
  ];
}

/** The worst first. */
function tallyBlocks(kind: string, named: readonly (readonly [string, Tally])[], limit: number): Block[] {
  const rows = named
    .toSorted(([, a], [, b]) => a.right / a.forms - b.right / b.forms)
    .map(([name, { right, forms }]): Cell[] => [name, right, forms, percent(right, forms)]);
  const title = kind === "Cell" ? "By cell" : "Lemmas with failures";
  return [firstOf(title, limit, rows.length), table([kind, "Right", "Forms", "Accuracy"], rows.slice(0, limit))];
}

/** Lists up to `limit` rows of each kind. */
export function tableReport(score: TableScore, grammar: string, limit: number): Report {
  const { forms, right, guessed, extra, byCell, byLemma, unknownTags, failures } = score;
  const faulty = byLemma.filter((tally) => tally.right < tally.forms);
  const notes = [
    unknownTags.length > 0 &&
      `The grammar lacks the table's tags ${unknownTags.join(", ")}. Map them to its own with --tags FILE.`,
    extra > 0 &&
      `The grammar also gives ${cellText(extra)} more in cells that it has right. --exact fails those cells.`,
    `${cellText(right)} of ${cellText(forms)} forms are right (${percent(right, forms)})${guessed > 0 ? `, ${cellText(guessed)} of them guessed` : ""}. ${cellText(byLemma.length - faulty.length)} of ${cellText(byLemma.length)} lemmas are whole.`,
  ];
  const blocks = [
    ...tallyBlocks(
      "Cell",
      byCell.map((tally) => [tally.cell, tally]),
      limit,
    ),
    ...(failures.length > 0
      ? [
          ...tallyBlocks(
            "Lemma",
            faulty.map((tally) => [tally.lemma, tally]),
            limit,
          ),
          ...failureBlocks(score, limit),
        ]
      : []),
    ...notes.flatMap((note) => (note ? paragraph(note) : [])),
  ];
  return { title: `Score of ${grammar}`, blocks };
}
