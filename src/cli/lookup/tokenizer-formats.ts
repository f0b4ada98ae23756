import { UsageError } from "../../../compile/source/diagnostics";
import { withTags } from "../../../fsa/match/match";
import { MatchSplitter } from "../../../fsa/text/match-splitter";
import type { TextSplitter } from "../../../fsa/text/splitter";
import { distinctWays, GiellaCohorts } from "../../node/answers/giella-cohorts";
import { cgText, type TextFormat } from "../../node/answers/text-formats";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const inXml = (text: string): string => text.replace(/[&<>]/g, (sign) => ENTITIES[sign]);
const xmlName = (tag: string): string => tag.replace(/^[^\p{L}_]|[^\p{L}\p{N}_.-]/gu, "_");

/** The text with the best reading of each match in its tags, as the content of an XML element. */
const MARKED: TextFormat = {
  token: ({ text, readings: [best] = [], spans = [] }) =>
    withTags(best?.output ?? text, spans, (tag, inside) => `<${xmlName(tag)}>${inside}</${xmlName(tag)}>`, inXml),
  blank: inXml,
};

/** The format, if it is one that only a tokenizer has. GiellaLT's tags start with a space, and its cohorts are hfst-tokenize's. */
export function tokenizerFormat(splitter: TextSplitter, format: string, showsWeights: boolean): TextFormat | undefined {
  if (!(splitter instanceof MatchSplitter)) {
    if (format === "marked") throw new UsageError("--format marked needs a tokenizer: a .pmscript or a .pmhfst file");
    return undefined;
  }
  if (format === "marked") return MARKED;
  if (format !== "cg" || !splitter.words.symbols.some((symbol) => /^ [^ ?]/.test(symbol))) return undefined;
  const cohorts = new GiellaCohorts(splitter.matcher, { showsWeights, select: distinctWays });
  return cgText((token) => cohorts.of(splitter.matches.get(token) ?? { text: token.text, length: 0, ways: [] }));
}
