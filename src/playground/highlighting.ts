import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

interface Notation {
  readonly extensions: RegExp;
  /** Each token's tag and pattern. The first that matches counts. */
  readonly tokens: Readonly<Record<string, RegExp>>;
}

const NOTATIONS: readonly Notation[] = [
  {
    extensions: /\.(lexc|twolc?)$/i,
    tokens: {
      comment: /^!.*/,
      escape: /^%./u,
      keyword:
        /^(LEXICON|Multichar_Symbols|END|Alphabet|Diacritics|Sets|Definitions|Rules|where|except|matched|mixed)\b/,
    },
  },
  {
    extensions: /\.lexd$/i,
    tokens: {
      comment: /^#.*/,
      escape: /^\\./u,
      keyword: /^(PATTERNS?|LEXICON|ALIAS)(?!\S)/,
      atom: /^(<[^<>\s]+>|\{[^{}\s]+\})/,
    },
  },
  {
    extensions: /\.(xfst|xfscript|foma)$/i,
    tokens: {
      comment: /^(!|#(?!\.)).*/,
      escape: /^%./u,
      keyword: /^(def(ine)?|regex|read|source|set|apply|print|eliminate|substitute|save|load|echo)\b/,
    },
  },
  {
    extensions: /\.(pmscript|pmatch)$/i,
    tokens: {
      comment: /^!.*/,
      escape: /^%./u,
      keyword: /^([Dd]efine|DefIns|regex|list|set|EndTag|N?[LR]C|Ins)\b/,
      atom: /^\{(\\.|[^}])*\}/,
    },
  },
  {
    extensions: /\.(rul|lex)$/i,
    tokens: {
      comment: /^;.*/,
      keyword: /^(\\\w+|COMMENT|ALPHABET|NULL|ANY|BOUNDARY|SUBSET|RULE|ALTERNATION|FEATURES|FIELDCODE|INCLUDE|END)\b/,
    },
  },
  { extensions: /\.(ya?ml|tsv)$/i, tokens: { comment: /^#.*/ } },
  { extensions: /\.dm$/i, tokens: { comment: /^#.*/, atom: /^[+-]\w+/ } },
  { extensions: /\.(cuf|rel|ana)$/i, tokens: { comment: /^%.*/, atom: /^[A-Z]\w*/ } },
];

const COMMON = {
  string: /^"[^"]*"/,
  meta: /^@[PNRDCU]\.[^@]+@/,
  typeName: /^(<=>|<->|=>|<=|@?->|<-|:=|::|\|\||\.o\.)/,
};

/** The style sheet has each colour for light and for dark. */
const COLOURS = HighlightStyle.define(
  (["comment", "escape", "keyword", "atom", "string", "meta", "typeName"] as const).map((name) => ({
    tag: tags[name],
    class: `token-${name}`,
  })),
);

export function highlighting(fileName: string): Extension {
  const notation = NOTATIONS.find(({ extensions }) => extensions.test(fileName));
  const tokens = Object.entries({ ...notation?.tokens, ...COMMON });
  const language = StreamLanguage.define({
    token(stream: StringStream): string | null {
      for (const [tag, pattern] of tokens) if (stream.match(pattern)) return tag;
      if (!stream.match(/^\w+/)) stream.next();
      return null;
    },
  });
  return [language, syntaxHighlighting(COLOURS)];
}
