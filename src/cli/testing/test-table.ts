import { readBytes } from "../../node/files";
import { withProjectOptions } from "../../node/project";
import { EXIT, report, setExitStatus } from "../../node/streams";
import type { CompileOptions } from "../../options";
import { percent } from "../../report/coverage";
import { tableReport } from "../../report/table-score";
import { readTagMap, scoreTable } from "../../tables";
import { openGrammar } from "../open-grammar";
import { formsIn } from "../open-tables";
import { type ReportOptions, refuseOverwriting, showReport } from "../show-report";

export interface TableTestOptions extends CompileOptions, ReportOptions {
  readonly table?: readonly string[];
  readonly tags?: string;
  readonly min?: number;
  readonly limit?: number;
  readonly exact?: boolean;
}

const DEFAULT_LIMIT = 20;

export async function testTables(paths: readonly string[], options: TableTestOptions): Promise<void> {
  const { table = [], tags, min = 100, limit = DEFAULT_LIMIT, exact } = options;
  refuseOverwriting([...paths, ...table, tags], options);
  const reading = withProjectOptions(paths, options);
  const forms = formsIn(table, reading);
  const map = tags === undefined ? undefined : readTagMap({ name: tags, bytes: readBytes(tags) }, reading);
  const score = scoreTable(await openGrammar(paths, options), forms, { tags: map, exact });
  await showReport(score, tableReport(score, paths.join(" "), limit), options);
  if (score.right * 100 >= min * score.forms) return;
  if (options.min !== undefined)
    report(`${percent(score.right, score.forms)} of the forms are right, and --min asks for ${min}%`);
  setExitStatus(EXIT.badInput);
}
