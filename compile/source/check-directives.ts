import { isWarningCode, WARNING_CODES } from "./codes";
import type { Diagnostics } from "./diagnostics";
import { suggestion } from "./nearest-name";
import type { Source } from "./source";

/** Warns of each `morphata-ignore` that does not start with a code, and so silences nothing. */
export function checkDirectives(sources: readonly Source[], diagnostics: Diagnostics): void {
  for (const source of sources) {
    for (const { 1: code, index: offset } of source.text.matchAll(/morphata-ignore[ \t:]*([\w-]*)/g)) {
      if (isWarningCode(code)) continue;
      const message = `no warning has the code "${code}", so nothing is silenced${suggestion(code, WARNING_CODES)}`;
      diagnostics.warn("unknown-code", code, { source, offset }, message);
    }
  }
}
