import { remembered } from "../../fsa/tables/collections";
import { lineText, locate, type Position, type Source } from "./source";

/** Each kind of warning has a code, which never changes. docs/debugging.md tells what they mean. */
export const WARNING_CODES = [
  "annotated-form",
  "bare-file-name",
  "blocks-nothing",
  "dialect",
  "differs-from-hfst",
  "disabled-pair-test",
  "edge-in-a-match",
  "empty-operand",
  "empty-pair-set",
  "empty-sublexicon",
  "empty-word",
  "file-not-written",
  "fixed-setting",
  "hidden-definition",
  "invisible-character",
  "item-order",
  "lines-joined",
  "long-symbol",
  "look-alike-zero",
  "lossy-format",
  "lost-item",
  "machine-file",
  "many-contexts",
  "misspelled-name",
  "mixed-normalization",
  "no-oracle",
  "no-realization",
  "no-separators",
  "no-such-flag",
  "no-such-symbol",
  "nothing-to-remove",
  "opaque-operand",
  "repeated-field",
  "keyword-in-field",
  "repeated-lexicon",
  "repeated-name",
  "repeated-variable",
  "reversed-call",
  "rule-conflict",
  "several-names",
  "shorter-wins",
  "skipped-command",
  "skipped-word",
  "two-commands",
  "undeclared-field",
  "undeclared-pair",
  "undeclared-tag",
  "undefined-alternation",
  "undefined-lexicon",
  "unknown-code",
  "unknown-letter",
  "unmatched-pair",
  "unmet-filter",
  "unreachable-lexicon",
  "unread-cells",
  "unread-key",
  "unread-text",
  "unreadable-weight",
  "unused-affix",
  "unused-item",
  "unused-spelling",
] as const;

export type WarningCode = (typeof WARNING_CODES)[number];

/** "unsupported" is for what another tool would have carried out. Errors cannot be silenced. */
export type ErrorCode = "syntax" | "invalid" | "missing-file" | "encoding" | "unsupported";

export const isWarningCode = (code: string | undefined): code is WarningCode =>
  WARNING_CODES.includes(code as WarningCode);

const DIRECTIVE = "morphata-ignore";
const hasDirective = new WeakMap<Source, boolean>();

/** Whether a comment names the code, on this line or on a line of its own just above. */
export function isSilencedAt(at: Position, code: WarningCode): boolean {
  const { source } = at;
  if (!remembered(hasDirective, source, ({ text }) => text.includes(DIRECTIVE))) return false;
  const { line } = locate(at);
  const above = line > 1 ? lineText(source, line - 1) : "";
  return [lineText(source, line), ...(/^\W*morphata-ignore/.test(above) ? [above] : [])].some((text) =>
    text
      .split(DIRECTIVE)[1]
      ?.split(/[^\w-]+/)
      .includes(code),
  );
}
