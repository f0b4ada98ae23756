import type { CaseOutcome } from "../compiling/cases";
import type { Client } from "../compiling/client";
import { type Content, hint, make, warning } from "../page";
import { diagnosticList, place } from "../places";
import type { Workspace } from "../workspace";
import { rendered } from "./listings";

const MOST_LISTED = 500;

function outcomeList(outcomes: readonly CaseOutcome[], kind: string, label: string): Content {
  const items = outcomes.slice(0, MOST_LISTED).map(({ subject, faults, notes, location }) => {
    const findings = [...faults, ...notes].map((text) => make("div", "hint", text));
    return make("li", "quote", make("strong", kind, label), make("code", "", subject, ...findings), place(location));
  });
  const rest = outcomes.length > MOST_LISTED ? [warning(`Only the first ${MOST_LISTED} are listed.`)] : [];
  return [make("ul", "findings", ...items), ...rest];
}

export async function tests(_workspace: Workspace, client: Client): Promise<Content> {
  const { outcomes, diagnostics } = await client.ask("test");
  const scored = await client.ask("scoreTables");
  const tables = [
    ...(scored.diagnostics.length > 0 ? diagnosticList(scored.diagnostics) : []),
    ...(scored.report ? await rendered(scored.report) : []),
  ];
  if (outcomes.length + diagnostics.length === 0)
    return tables.length > 0
      ? tables
      : [hint("No test cases yet. Add a file cases.tsv, with an analysis, a tab and its word on each line.")];
  const failed = outcomes.filter(({ faults }) => faults.length > 0);
  const passed = outcomes.filter(({ faults }) => faults.length === 0);
  const isSound = failed.length === 0 && diagnostics.every(({ severity }) => severity !== "error");
  return [
    make("h2", isSound ? "success" : "error", `${passed.length} passed, ${failed.length} failed`),
    ...diagnosticList(diagnostics),
    ...outcomeList(failed, "error", "fail"),
    ...outcomeList(passed, "success", "pass"),
    ...tables,
  ];
}
