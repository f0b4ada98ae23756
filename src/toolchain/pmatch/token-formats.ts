import { type Match, spansOf, type Way } from "../../../fsa/match/match";
import type { Matcher } from "../../../fsa/match/matcher";
import { byCodePoint } from "../../../fsa/tables/sort";
import { type CohortOptions, GiellaCohorts, inCohort } from "../../node/answers/giella-cohorts";
import { shortNumber } from "../values";
import type { MatchFormat } from "./matching";

/** One of hfst-tokenize's output formats. `between` prints text that nothing matched, if that is asked for. */
export interface TokenFormat extends Omit<MatchFormat, "endOfUnit"> {
  readonly unitEnd: string;
  /** Called as a unit ends. */
  restart?(): void;
}

type Maker = (options: CohortOptions, matcher: Matcher) => TokenFormat;

const endsSentence = ({ ways: [best] }: Match): boolean =>
  best !== undefined && spansOf(best).at(-1)?.tag === "Boundary=Sentence";

const weightField = ({ showsWeights }: CohortOptions, way: Way | undefined): string =>
  showsWeights ? `\t${shortNumber(way?.weight ?? 0)}` : "";

const sentenceEnd = (match: Match): string => (endsSentence(match) ? "\n" : "");

const bareTokens =
  (separator: string, unitEnd: string): Maker =>
  (options) => ({
    isSteady: true,
    match: (match) => `${match.text}${weightField(options, match.ways[0])}${separator}${sentenceEnd(match)}`,
    between: (text) => (text === "" && unitEnd === "" ? "\n\n" : `${text}\n`),
    unitEnd,
  });

/** A reading that is only the token itself is printed if there is no other. */
const xerox: Maker = (options) => ({
  isSteady: true,
  match(match) {
    const ways = options.select(match.ways);
    const shown = ways.length > 1 ? ways.filter(({ printed }) => printed !== match.text) : ways;
    const lines = shown.map((way) => `${match.text}\t${way.printed}${weightField(options, way)}\n`);
    return `${lines.join("")}${match.cutOff === undefined ? "" : `${match.text}\t+...\n`}\n${sentenceEnd(match)}`;
  },
  between: (text) => `${text}\t${text}+?\n`,
  unitEnd: "\n",
});

/** The base form is quoted only where it is the token itself. */
const cg: Maker = ({ select, showsWeights }) => ({
  isSteady: true,
  match({ text, ways, cutOff }) {
    const lines = select(ways).map(({ printed, weight }) => {
      const reading = printed.startsWith(text) ? `"${text}"${printed.slice(text.length)}` : printed;
      return `\t${reading}${showsWeights ? `\t${Math.fround(weight).toFixed(10)}` : ""}\n`;
    });
    return inCohort(`"<${text}>"\n${lines.join("")}${cutOff === undefined ? "" : `\t"${text}" +...\n`}\n`);
  },
  between: (text) => inCohort(`"<${text}>"\n\t"${text}" ?\n${text === "" ? "\n" : ""}`),
  unitEnd: "",
});

const cohorts =
  (between: (text: string) => string): Maker =>
  (options, matcher) => {
    const printer = new GiellaCohorts(matcher, options);
    return { isSteady: true, match: (match) => printer.of(match), between, unitEnd: "" };
  };

/** All base forms and all last tags of a token, where a space parts the two. */
const finnpos: Maker = ({ select }) => ({
  isSteady: true,
  match(match) {
    const cut = select(match.ways).flatMap(({ printed }) =>
      [/^(.*) (.*)$/s.exec(printed)].filter((parts) => parts !== null),
    );
    const listed = (index: number): string => {
      const items = [...new Set(cut.map((parts) => parts[index]))].filter((item) => !item.includes(" "));
      return items.length === 0 ? "_" : items.sort(byCodePoint).join(" ");
    };
    return `${match.text}\t_\t${listed(1)}\t${listed(2)}\t_\n${sentenceEnd(match)}`;
  },
  between: (text) => (text === "" ? "\n" : `${text}\t_\t_\t_\t_\n`),
  unitEnd: "\n",
});

/** The names of CoNLL-U's features, by the keys that omorfi's analyses have, as in `[CASE=NOM]`. */
const FEATURES = Object.entries({
  ANIMACY: "Animacy",
  ASPECT: "Aspect",
  CASE: "Case",
  DEFINITE: "Definite",
  CMP: "Degree",
  GENDER: "Gender",
  MOOD: "Mood",
  NUMTYPE: "Numtype",
  NUM: "Number",
  PERS: "Person",
  POSS: "Poss",
  PRONTYPE: "PronType",
  REFLEX: "Reflex",
  TENSE: "Tense",
  VERBFORM: "VerbForm",
  VOICE: "Voice",
});

/** The columns from the lemma on. What has no column of its own stays in the last. */
function conlluColumns(analysis: string): string[] {
  let rest = analysis;
  const take = (key: string): string => {
    const [tag = "", value = ""] = new RegExp(String.raw`\[${key}=([^\]]*)\]`).exec(rest) ?? [];
    rest = rest.replace(tag, "");
    return value;
  };
  const first = ["WORD_ID", "UPOS", "XPOS"].map(take);
  const features = FEATURES.map(([key, name]) => [name, take(key)]).filter(([, value]) => value !== "");
  return [...first, features.map((pair) => pair.join("=")).join("|"), "", "", "", rest].map((column) => column || "_");
}

const conllu: Maker = (options) => {
  let count = 0;
  return {
    isSteady: false,
    match: ({ text, ways: [best] }) =>
      `${[++count, text, ...conlluColumns(best?.printed ?? "")].join("\t")}${weightField(options, best)}\n`,
    between: (text) => (text === "" ? "\n\n" : `${text}\n`),
    unitEnd: "",
    restart() {
      count = 0;
    },
  };
};

/** By the long names of their flags. */
export const TOKEN_FORMATS: Readonly<Record<string, Maker>> = {
  segment: bareTokens("\n", "\n"),
  "space-separated": bareTokens(" ", ""),
  xerox,
  cg,
  "giella-cg": cohorts((text) => (text === "" ? "" : `:${text.replaceAll("\n", "\\n")}\n`)),
  visl: cohorts((text) => `${text}\n`),
  finnpos,
  conllu,
};
