import { type Location, lineText, locate, type Position } from "./source";

export interface Diagnostic extends Location {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** The line of the source that it points into. */
  readonly text: string;
}

/** How much of a long line is shown on each side of the caret. */
const MARGIN = 70;

/** `file:line:column: severity: message`, then the source line with a caret under the place. */
export function formatDiagnostic({ file, line, column, severity, message, text }: Diagnostic): string {
  const characters = [...text];
  const first = Math.max(0, column - 1 - MARGIN);
  const shown = characters.slice(first, column + MARGIN).join("");
  const indent = characters.slice(first, column - 1).join("");
  const heading = `${file}:${line}:${column}: ${severity}: ${message}`;
  return printable(
    text === "" ? heading : `${heading}\n${shown}\n${indent.replace(/\p{M}/gu, "").replace(/[^\t]/gu, " ")}^`,
  );
}

/** Replaces control characters, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

/** A grammar has errors. */
export class CompileError extends Error {
  override readonly name = "CompileError";

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join("\n"));
  }
}

/** A request that the grammar cannot serve, such as an engine that its formalism lacks. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** An input to look up is malformed. */
export class InputError extends Error {
  override readonly name = "InputError";
}

function diagnose(severity: Diagnostic["severity"], at: Position, message: string): Diagnostic {
  const location = locate(at);
  return { ...location, severity, message, text: lineText(at.source, location.line) };
}

export function errorAt(at: Position, message: string): CompileError {
  return new CompileError([diagnose("error", at, message)]);
}

/** For a fault that shows only when the source is no longer at hand. */
export function errorIn(location: Location, message: string): CompileError {
  return new CompileError([{ ...location, severity: "error", message, text: "" }]);
}

/** More errors than this in one run are mostly echoes of the first. */
const MAX_ERRORS = 20;
/** How many further subjects a folded warning names. */
const FOLDED_SUBJECTS = 8;

interface WarningGroup {
  readonly at: Position;
  readonly message: string;
  readonly subjects: Set<string>;
}

/** Collects the errors and warnings of one compilation. */
export class Diagnostics {
  private readonly errors: Diagnostic[] = [];
  private readonly adopted: Diagnostic[] = [];
  private readonly groups = new Map<string, WarningGroup>();

  error(at: Position, message: string): void {
    this.record(errorAt(at, message));
  }

  /** Runs `read`. If that throws a `CompileError`, notes it and runs `recover`, so that one run finds several errors. */
  attempt(read: () => void, recover?: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof CompileError) || this.errors.length >= MAX_ERRORS) throw error;
      this.record(error);
      recover?.();
    }
  }

  /** Takes in warnings that were collected apart. */
  adopt(warnings: readonly Diagnostic[]): void {
    this.adopted.push(...warnings);
  }

  get hasErrors(): boolean {
    return this.errors.length > 0;
  }

  throwIfErrors(): void {
    if (this.errors.length > 0) throw new CompileError(this.errors.splice(0));
  }

  /** Warnings of one `kind` fold into the first, which then lists the subjects of the others. */
  warn(kind: string, subject: string, at: Position, message: string | (() => string)): void {
    const group = this.groups.get(kind);
    if (group !== undefined) group.subjects.add(subject);
    else
      this.groups.set(kind, {
        at,
        message: typeof message === "string" ? message : message(),
        subjects: new Set([subject]),
      });
  }

  /** The warnings since this was last called. */
  takeWarnings(): Diagnostic[] {
    const groups = [...this.groups.values()];
    this.groups.clear();
    const own = groups.map(({ at, message, subjects }) => {
      const others = [...subjects].slice(1);
      const unnamed = others.length > FOLDED_SUBJECTS ? `, and ${others.length - FOLDED_SUBJECTS} more` : "";
      const folded = others.length === 0 ? "" : ` (likewise ${others.slice(0, FOLDED_SUBJECTS).join(", ")}${unnamed})`;
      return diagnose("warning", at, message + folded);
    });
    return [...this.adopted.splice(0), ...own];
  }

  private record(error: CompileError): void {
    this.errors.push(...error.diagnostics);
    if (this.errors.length >= MAX_ERRORS) throw new CompileError(this.errors);
  }
}
