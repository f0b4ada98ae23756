// The symbols by which a pmatch network tells its matcher what to do. Their names are HFST's, and `.pmhfst` files hold them.

/** Written around a definition that has a tag or a context. A tag reaches back to the entry, and a left context ends there. */
export const ENTRY_MARK = "@PMATCH_ENTRY@";
export const EXIT_MARK = "@PMATCH_EXIT@";
/** Read where none of the negative contexts that start in the same state holds. */
export const PASSTHROUGH = "@PMATCH_PASSTHROUGH@";
/** Read before the first and after the last character of a text. */
export const TEXT_EDGE = "@BOUNDARY@";
/** Cuts a token into the parts of one reading. */
export const INPUT_MARK = "@PMATCH_INPUT_MARK@";
/** Before an `INPUT_MARK`, says that the token may also be two. */
export const BACKTRACK = "@PMATCH_BACKTRACK@";

export type ContextKind = "LC" | "RC" | "NLC" | "NRC";

export const contextEntry = (kind: ContextKind): string => `@PMATCH_${kind}_ENTRY@`;
export const contextExit = (kind: ContextKind): string => `@PMATCH_${kind}_EXIT@`;
export const isContextMark = (symbol: string): boolean => /^@PMATCH_N?[LR]C_(?:ENTRY|EXIT)@$/.test(symbol);

/** Stands before a negative context, and keeps it from sharing its first state with another. */
export const guardMark = (number: number): string => `@PMATCH_GUARD_${number}@`;
export const counterMark = (name: string): string => `@PMATCH_COUNTER_${name}@`;
export const isIdleMark = (symbol: string): boolean => /^@PMATCH_(?:GUARD|COUNTER)_/.test(symbol);

export const endTagMark = (tag: string): string => `@PMATCH_ENDTAG_${tag}@`;
export const tagEndedBy = (symbol: string): string | undefined => /^@PMATCH_ENDTAG_(.*)@$/s.exec(symbol)?.[1];

/** Reads whatever the network of this name reads. */
export const callMark = (name: string): string => `@I.${name}@`;
export const calleeOf = (symbol: string): string | undefined => /^@I\.(.+)@$/s.exec(symbol)?.[1];

/** Reads one of the members, or with `isExcept` any other character. */
export const listMark = (members: readonly string[], isExcept: boolean): string =>
  `@${isExcept ? "X" : "L"}.${members.map((member) => `${member}_`).join("")}@`;

export const membersOf = (symbol: string): string[] =>
  /^@[LX]\..*@$/s.test(symbol) ? Array.from(symbol.slice(3, -1).matchAll(/(.[^_]*)_/gsu), ([, member]) => member) : [];

/** The built-in sets under `set unicode-character-classes on`. As in HFST, a letter with no case is in none of them. */
const UNICODE_CLASSES: Readonly<Record<string, RegExp>> = {
  "@UNICODE_ALPHA@": /^[\p{Lu}\p{Ll}]/u,
  "@UNICODE_UPPERALPHA@": /^\p{Lu}/u,
  "@UNICODE_LOWERALPHA@": /^\p{Ll}/u,
  "@UNICODE_WHITESPACE@": /^\p{White_Space}/u,
};

/** Which letters a symbol reads, if it stands for a class of them. */
export function classOf(symbol: string): ((letter: string) => boolean) | undefined {
  if (Object.hasOwn(UNICODE_CLASSES, symbol)) return (letter) => UNICODE_CLASSES[symbol].test(letter);
  if (!/^@[LX]\..*@$/s.test(symbol)) return undefined;
  const members = new Set(membersOf(symbol));
  return (letter) => members.has(letter) === (symbol[1] === "L");
}

/** Whether a symbol is one of those above, and so no part of any text. */
export const isMark = (symbol: string): boolean => /^@(?:PMATCH.*|UNICODE_.*|BOUNDARY|[ILX]\..*)@$/s.test(symbol);
