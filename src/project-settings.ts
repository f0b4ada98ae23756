import { isFolderSource } from "../compile/formalisms";
import { isWarningCode, WARNING_CODES } from "../compile/source/codes";
import { DIALECTS, type Dialect } from "../compile/source/context";
import { decoderFor } from "../compile/source/decode";
import { errorAt, type UsageError } from "../compile/source/diagnostics";
import { suggestion } from "../compile/source/nearest-name";
import type { Source } from "../compile/source/source";
import { SPELLER_FIELDS, type SpellerMetadata } from "../fsa/formats/zhfst";
import { hintAmong, type JsonParser, ProjectFile, type Text } from "./project-file";

export const PROJECT_FILE = "morphata.json";
const KEYS = ["sources", "dialect", "cases", "silence", "resolve", "encoding", "confusions", "speller"] as const;

/** What a `morphata.json` says, with its patterns spelled out as paths. */
export interface ProjectSettings {
  readonly sources?: readonly string[];
  readonly cases?: readonly string[];
  readonly silence: readonly string[];
  readonly dialect?: Dialect;
  readonly resolve?: boolean;
  readonly encoding?: string;
  readonly confusions?: string;
  readonly speller?: SpellerMetadata;
}

/** Finds a pattern's files. Where it leaves their kind open, as a folder or a final star does, `isWanted` decides. */
type Match = (pattern: string, isWanted: (name: string) => boolean) => string[];

export const isCaseFile = (name: string): boolean => /\.(?:ya?ml|tsv)$/i.test(name);

/** Throws a `CompileError` for a faulty file. */
export function readSettings(source: Source, parser: JsonParser, match: Match): ProjectSettings {
  const file = ProjectFile.parse(source, KEYS, parser);
  const options = {
    dialect: checkedDialect(file.text("dialect")),
    resolve: file.flag("resolve"),
    encoding: checkedEncoding(file.text("encoding")),
    silence: (file.list("silence")?.items ?? []).map(checkedCode),
    confusions: oneFile(file.text("confusions"), match),
    speller: metadataOf(file.object("speller", SPELLER_FIELDS)),
  };
  const listed = file.list("sources");
  const sources = listed && expand(listed.items, (pattern) => match(pattern, isFolderSource));
  if (listed !== undefined && sources?.length === 0) throw errorAt(listed.at, "this list leaves no source");
  const cases = file.list("cases");
  return { ...options, sources, cases: cases && expand(cases.items, (pattern) => match(pattern, isCaseFile)) };
}

/** A file counts once, at its first place. A pattern after `!` takes files out again. */
function expand(patterns: readonly Text[], filesOf: (pattern: string) => string[]): string[] {
  const paths = new Set<string>();
  for (const { text, at } of patterns) {
    const found = filesOf(text.replace(/^!/, ""));
    if (found.length === 0) throw errorAt(at, `no file matches "${text}"`);
    for (const path of found) text.startsWith("!") ? paths.delete(path) : paths.add(path);
  }
  return [...paths];
}

function oneFile(given: Text | undefined, match: Match): string | undefined {
  const found = given && expand([given], (pattern) => match(pattern, () => true));
  if (given !== undefined && found?.length !== 1) throw errorAt(given.at, `"${given.text}" must name one file`);
  return found?.[0];
}

function metadataOf(speller: ProjectFile<keyof SpellerMetadata> | undefined): SpellerMetadata | undefined {
  if (speller === undefined) return undefined;
  const locale = speller.text("locale");
  if (locale !== undefined && !/^[a-z]{2,8}(?:[-_][a-z\d]{1,8})*$/i.test(locale.text))
    throw errorAt(locale.at, 'the locale must be a language tag, such as "kk" or "se-NO"');
  const fields = SPELLER_FIELDS.map((field) => [field, speller.text(field)?.text]);
  return Object.fromEntries(fields.filter(([, text]) => text !== undefined));
}

function checkedDialect(given: Text | undefined): Dialect | undefined {
  const dialect = DIALECTS.find((name) => name === given?.text);
  if (given === undefined || dialect !== undefined) return dialect;
  throw errorAt(given.at, `there is no dialect "${given.text}"${hintAmong(given.text, DIALECTS)}`);
}

function checkedEncoding(given: Text | undefined): string | undefined {
  if (given === undefined) return undefined;
  try {
    decoderFor(given.text);
    return given.text;
  } catch (error) {
    throw errorAt(given.at, (error as UsageError).message);
  }
}

function checkedCode({ text, at }: Text): string {
  if (isWarningCode(text)) return text;
  throw errorAt(at, `no warning has the code "${text}"${suggestion(text, WARNING_CODES)}`);
}
