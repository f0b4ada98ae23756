import type { TableForm } from "../../compile/tables/table";
import { readBytes } from "../node/files";
import { reportDiagnostics } from "../node/report-diagnostics";
import { readTable, type TableOptions } from "../tables";

/** The forms of some tables, with their warnings on standard error. */
export function formsIn(paths: readonly string[], options: TableOptions): TableForm[] {
  return paths.flatMap((name) => {
    const { forms, warnings } = readTable({ name, bytes: readBytes(name) }, options);
    reportDiagnostics(warnings);
    return forms;
  });
}
