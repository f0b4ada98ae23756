// A speller archive is a zip file of `index.xml` and two machines in HFST's weighted optimized format: `acceptor.NAME.hfst`
// reads the correct words, and `errmodel.NAME.hfst` maps a typed word to what may be meant.

import type { AnyFst, LazyFsa } from "../core/lazy";
import type { Fst, Pair } from "../core/pairs";
import { overPairs } from "../core/relabel";
import { decodeUtf8, encodeUtf8 } from "./bytes";
import { FormatError, startsWith } from "./format-error";
import { isHfstol, optimizedLength, readHfstol, viewHfstol, withoutHfstHeader } from "./hfstol/read";
import { writeHfstol } from "./hfstol/write";
import type { Warn } from "./named-machine";
import { isZip, readZip, type Unpacker, writeZip, type ZipEntry } from "./zip";

export const SPELLER_FIELDS = [
  "locale",
  "title",
  "description",
  "version",
  "date",
  "producer",
  "email",
  "website",
] as const;

/** What a speller archive says of itself. The `locale` is a language tag, such as `kk` or `se-NO`. */
export type SpellerMetadata = Readonly<Partial<Record<(typeof SPELLER_FIELDS)[number], string>>>;

export interface SpellerArchive<Model extends AnyFst = AnyFst> {
  /** It has the words on its lower side. */
  readonly acceptor: Fst;
  /** It has what is typed on its upper side. An archive that only tells right from wrong has none. */
  readonly errors?: Model;
  readonly metadata: SpellerMetadata;
}

const INDEX = "index.xml";
/** In bytes: the most for the index, and for the symbols of a machine. */
const LONGEST_TEXT = 1_000_000;
/** A machine's symbols are looked for this far into its file. */
const SYMBOLS_WITHIN = 1 << 16;
const XZ_MAGIC = "\xfd7zXZ\0";

/** Older spellers are tar files that xz has packed. They are recognized so as to be refused by name. */
export const isZhfst = (bytes: Uint8Array): boolean => isZip(bytes) || startsWith(bytes, XZ_MAGIC);

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function unescaped(text: string): string {
  return text.replace(/&(?:#(x?)([\da-f]{1,6})|(\w+));/gi, (whole, hex, digits, name) => {
    const code = Number.parseInt(digits, hex ? 16 : 10);
    return (code <= 0x10ffff ? String.fromCodePoint(code) : Object.hasOwn(ENTITIES, name) && ENTITIES[name]) || whole;
  });
}

/** XML 1.0 has no way to write most control characters, so those become spaces. */
const escaped = (text: string): string =>
  text
    .replace(/[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"]/g, (sign) => `&${Object.keys(ENTITIES).find((name) => ENTITIES[name] === sign)};`);

/** The fields are plain text in one element, so they are found without a parser. Of several languages, the first counts. */
function readIndex(xml: string): SpellerMetadata {
  const info = xml.slice(Math.max(0, xml.indexOf("<info")), xml.indexOf("</info>") + 1);
  const fields = SPELLER_FIELDS.flatMap((field) => {
    const found = new RegExp(`<${field}(?:\\s[^<>]*)?>([^<]*)|\\s${field}=(?:"([^"<]*)"|'([^'<]*)')`).exec(info);
    const text = unescaped(found?.slice(1).join("") ?? "").trim();
    return text === "" ? [] : [[field, text]];
  });
  return Object.fromEntries(fields);
}

function writeIndex(metadata: SpellerMetadata): string {
  const { locale = "und", title = `Speller (${locale})`, description = title, email = "", website = "" } = metadata;
  const element = (name: string, text: string | undefined, attributes = ""): string[] =>
    text ? [`    <${name}${attributes}>${escaped(text)}</${name}>`] : [];
  const about = [...element("title", title), ...element("description", description)];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<hfstspeller dtdversion="1.0" hfstversion="3">',
    "  <info>",
    ...element("locale", locale),
    ...about,
    ...element("version", metadata.version, ' vcsrev=""'),
    ...element("date", metadata.date),
    ...element("producer", metadata.producer),
    ...(email || website ? [`    <contact email="${escaped(email)}" website="${escaped(website)}"/>`] : []),
    "  </info>",
    '  <acceptor type="general" id="acceptor.default.hfst">',
    ...about,
    "  </acceptor>",
    '  <errmodel id="errmodel.default.hfst">',
    ...about,
    '    <type type="default"/>',
    "    <model>errmodel.default.hfst</model>",
    "  </errmodel>",
    "</hfstspeller>\n",
  ].join("\n");
}

function naming<V>(name: string, read: () => V): V {
  try {
    return read();
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(`${name}: ${error.message}`) : error;
  }
}

/** A machine's header tells the length of its tables, so a file that is blown up with anything else is refused unread. */
function checkStart(start: Uint8Array, size: number): void {
  if (!isHfstol(start)) throw new FormatError("it is not in HFST's optimized lookup format");
  const tables = withoutHfstHeader(start);
  const claimed = start.length - tables.length + optimizedLength(tables);
  // Symbols that go on past `start` are not counted in that.
  if (size > claimed + LONGEST_TEXT)
    throw new FormatError(
      `it unpacks to ${size} bytes, which is far more than the ${claimed} that its header tells of`,
    );
}

/** The error model is read a state at a time, since a search needs few of its millions of arcs. Throws a `FormatError`. */
export function readZhfst(bytes: Uint8Array, warn?: Warn, unpacker?: Unpacker): SpellerArchive<LazyFsa<Pair>> {
  if (startsWith(bytes, XZ_MAGIC))
    throw new FormatError("this file is packed by xz: unpack it with tar xf, and pack a speller's files with zip");
  if (!isZip(bytes)) throw new FormatError("this is no speller archive, or it is damaged at its start");
  const files = readZip(bytes, unpacker);
  function machine<M>(kind: string, read: (bytes: Uint8Array) => M): M | undefined {
    const names = [...files.keys()].filter((name) => name.startsWith(`${kind}.`) && name.endsWith(".hfst")).sort();
    const name = names.find((one) => one === `${kind}.default.hfst`) ?? names.at(0);
    if (name === undefined) return undefined;
    if (names.length > 1) warn?.(`the archive holds ${names.join(" and ")}, and only ${name} is used`);
    const entry = files.get(name) as ZipEntry;
    const start = entry.size > LONGEST_TEXT ? entry.start(SYMBOLS_WITHIN) : entry.content();
    naming(name, () => checkStart(start, entry.size));
    const content = entry.size > LONGEST_TEXT ? entry.content() : start;
    return naming(name, () => read(content));
  }
  const index = files.get(INDEX);
  if (index !== undefined && index.size > LONGEST_TEXT)
    throw new FormatError(`${INDEX} is too large: it has more than ${LONGEST_TEXT} bytes`);
  const acceptor = machine("acceptor", readHfstol);
  if (acceptor === undefined)
    throw new FormatError("this zip file is no speller archive: it has no acceptor.default.hfst");
  return {
    acceptor,
    errors: machine("errmodel", (content) => viewHfstol(content, "upper")),
    metadata: readIndex(decodeUtf8(index?.content() ?? new Uint8Array())),
  };
}

/** hfst-ospell takes only weighted machines, so they are written as such even where they have no weights. */
export function writeZhfst({ acceptor, errors, metadata }: Required<SpellerArchive>): Uint8Array {
  return writeZip({
    "acceptor.default.hfst": writeHfstol(acceptor, "lower", true),
    "errmodel.default.hfst": writeHfstol(overPairs(errors), "upper", true),
    [INDEX]: encodeUtf8(writeIndex(metadata)),
  });
}
