import { CompileError, type Diagnostic, errorIn } from "../../compile/source/diagnostics";

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A failure with no place of its own, such as a limit that was reached, stands at the start of `file`. */
export function diagnosticsFor(error: unknown, file: string): readonly Diagnostic[] {
  return (error instanceof CompileError ? error : errorIn({ file, line: 1, column: 1 }, messageOf(error))).diagnostics;
}
