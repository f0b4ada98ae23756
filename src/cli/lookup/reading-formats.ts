import type { Reading } from "../../../compile/grammar/readings/reading";
import { InputError } from "../../../compile/source/diagnostics";
import type { Answer } from "../../../fsa/lookup/answer";
import { distinctBy, remembered } from "../../../fsa/tables/collections";
import type { Piece } from "../../../fsa/text/splitter";
import { tagName } from "../../../fsa/text/tags";
import type { Morphology } from "../../morphology";
import { apertiumWord, GUESSED, type Printer } from "../../node/answers/answer-formats";
import { cohortOf } from "../../node/answers/cohorts";
import type { TextFormat } from "../../node/answers/text-formats";
import { type Glossed, glossLines, Interlinear } from "../../report/interlinear";

/** Interlinear text is for papers and screens, so its rows are of one width wherever they go. */
const ROW_WIDTH = 80;

export interface ReadingOptions {
  readonly format: string;
  readonly weights?: boolean;
  readonly gloss?: boolean;
}

type Weighted = Reading & { readonly weight: number };

/** Analyses that differ only in what a reading does not hold are one. */
function readingsIn(morphology: Morphology, answer: Readonly<Answer>): Weighted[] {
  const all = answer.flatMap(({ output, weight }) =>
    morphology.readings(output).map((reading) => ({ ...reading, weight })),
  );
  return distinctBy(all, ({ lemma, tags }) => [lemma, ...tags].join("\n"));
}

/** The line that stands in for a result, or follows the results so far. */
const endOf = (answer: Readonly<Answer>): string[] => (answer.cutOff ? ["+..."] : answer.length === 0 ? ["+?"] : []);

const marksOf = (answer: Readonly<Answer>): string[] => (answer[0]?.guessed ? [GUESSED] : []);

const rows = (cells: readonly (readonly (string | number)[])[]): string =>
  cells.map((row) => `${row.join("\t")}\n`).join("");

/** Reads `lemma⇥tag;tag`. */
export function readReading(line: string): Reading {
  const [lemma, tags = "", ...rest] = line.trimEnd().split("\t");
  if (rest.length > 0 || (tags === "" && /\S;\S/.test(lemma)))
    throw new InputError("a reading has two columns: the lemma, a tab, and tags with ; between");
  return { lemma, tags: (tags.match(/[^;\s]+/g) ?? []).map((tag) => tagName(tag) ?? tag) };
}

/** Reads `lemma<tag><tag>`, and gives nothing for any other text. */
export function readApertiumReading(text: string): Reading | undefined {
  const [, lemma, tags] = /^((?:\\.|[^\\<])*)((?:<(?:\\.|[^\\<>])+>)+)$/su.exec(text.trim()) ?? [];
  const plain = (escaped: string): string => escaped.replace(/\\(.)/gsu, "$1");
  return tags === undefined ? undefined : { lemma: plain(lemma), tags: tags.slice(1, -1).split("><").map(plain) };
}

/** Prints `lemma⇥word⇥tag;tag`, with the lemma and the tags as they were given. */
export function formPrinter({ weights }: ReadingOptions): Printer {
  return (input, answer) => {
    const [lemma, tags = ""] = input.split("\t");
    const found = answer.map(({ output, weight }) => [
      lemma,
      output,
      tags,
      ...(weights ? [weight] : []),
      ...marksOf(answer),
    ]);
    return rows([...found, ...endOf(answer).map((sign) => [lemma, sign, tags])]);
  };
}

const forApertium = (text: string): string => text.replace(/[\\^$/[\]{}@*<>+#]/g, "\\$&");

function unitOfReadings(word: string, readings: readonly Reading[], { cutOff }: Readonly<Answer>): string {
  const texts = readings.map(
    ({ lemma, tags }) => forApertium(lemma) + tags.map((tag) => `<${forApertium(tag)}>`).join(""),
  );
  const surface = apertiumWord(word);
  const end = cutOff ? ["+..."] : texts.length === 0 ? [`*${surface}`] : [];
  return `^${[surface, ...texts, ...end].join("/")}$\n`;
}

/** How a word's analyses are printed, if the format shows their readings or morphs. */
export function readingPrinter(
  morphology: Morphology,
  { format, weights, gloss }: ReadingOptions,
): Printer | undefined {
  if (format === "tags") {
    const cellsOf = ({ lemma, tags, weight }: Weighted): (string | number)[] => [
      lemma,
      tags.join(";"),
      ...(weights ? [weight] : []),
    ];
    return (word, answer) =>
      rows(
        [
          ...readingsIn(morphology, answer).map((reading) => [...cellsOf(reading), ...marksOf(answer)]),
          ...endOf(answer).map((sign) => [sign]),
        ].map((cells) => [word, ...cells]),
      );
  }
  if (format === "gloss") {
    const row = new Interlinear(ROW_WIDTH);
    return (word, answer) => row.add(glossLines(morphology, word, answer)) + row.endRow();
  }
  if (format === "jsonl" && gloss) {
    return (input, answer) => {
      const results = answer.map((result) => ({
        ...result,
        readings: morphology.readings(result.output),
        morphs: morphology.gloss(input, result.output),
      }));
      return `${JSON.stringify({ input, results, complete: !answer.cutOff, cutOff: answer.cutOff })}\n`;
    };
  }
  if (!morphology.hasOwnNotation) return undefined;
  if (format === "apertium") return (word, answer) => unitOfReadings(word, readingsIn(morphology, answer), answer);
  if (format !== "cg") return undefined;
  return (word, answer) => {
    const readings = readingsIn(morphology, answer).map(({ weight, ...reading }) => ({ parts: [reading], weight }));
    return cohortOf(word, readings, answer.cutOff !== undefined, weights ?? false);
  };
}

/** Running text as interlinear text. Each of its lines starts a row, and signs between words have columns of their own. */
export function interlinearText(morphology: Morphology): TextFormat {
  const row = new Interlinear(ROW_WIDTH);
  const known = new WeakMap<Piece, Glossed[]>();
  let signs = "";
  const endSigns = (): string => {
    const full = signs === "" ? "" : row.add([[signs, ""]]);
    signs = "";
    return full;
  };
  const take = (character: string): string => {
    if (/\s/.test(character)) return endSigns() + (character === "\n" ? row.endRow() : "");
    signs += character;
    return signs.length < ROW_WIDTH ? "" : endSigns();
  };
  return {
    holdsBack: true,
    token: (token) =>
      endSigns() +
      row.add(remembered(known, token, ({ text, readings = [] }) => glossLines(morphology, text, readings))),
    blank: (text) => Array.from(text, take).join(""),
    close: (isEnd) => (isEnd ? endSigns() + row.endRow() : ""),
  };
}
