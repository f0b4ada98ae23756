import type { Answer } from "../../../fsa/lookup/answer";
import { ByteResults } from "../../../fsa/lookup/byte-results";
import { ByteList } from "../../../fsa/tables/byte-list";
import type { Piece, TextSymbols } from "../../../fsa/text/splitter";
import { FORMATS, GUESSED_TAG, type Printer } from "./answer-formats";
import { cohortPrinter, onOneLine } from "./cohorts";

/** How running text is printed. What lies between two tokens may come in several parts, which must make no difference. */
export interface TextFormat {
  /** Set if a token may be printed only along with later ones. Otherwise its text depends on it alone, and can be remembered. */
  readonly holdsBack?: boolean;
  token(token: Piece): string;
  blank(text: string): string;
  /** What is due before each token, or else at the end. */
  close?(isEnd: boolean): string;
}

const [input, output, results] = [new ByteList(), new ByteList(), new ByteResults()];

/** A token as `analyze` prints a word. */
function asWord(format: string, { text, readings = [] }: Piece, withWeights = false): string {
  input.length = output.length = 0;
  input.appendText(text);
  results.setTo(readings as Answer);
  FORMATS[format](output, { text: input, start: 0, end: input.length }, results, withWeights);
  return Buffer.from(output.bytes.buffer, 0, output.length).toString();
}

/** As in hfst-proc, only a symbol of the grammar is a tag. */
export function apertiumUnit(token: Piece, words: TextSymbols): string {
  return asWord("apertium", token)
    .slice(0, -1)
    .replace(/(?<!\\)<[^<>\\]+>/g, (tag) =>
      words.isSymbol(tag) || (tag === GUESSED_TAG && token.readings?.[0]?.guessed) ? tag : `\\${tag.slice(0, -1)}\\>`,
    );
}

type PrintToken = (token: Piece) => string;

const apertium = (token: PrintToken): TextFormat => ({
  token,
  blank: (text) => text.replace(/[\\^$/[\]{}@<>]/g, "\\$&"),
});

/** White space is left out, and each unknown sign is printed as an unknown word. */
function tokenByToken(token: PrintToken): TextFormat {
  const unknown = token({ text: "\0" });
  return {
    token,
    blank: (text) => text.replace(/\s+/g, "").replace(/./gsu, (sign) => unknown.split("\0").join(sign)),
  };
}

/** What lies between tokens stands on lines that start with a colon, which vislcg3 passes on. */
export function cgText(token: PrintToken): TextFormat {
  let isOpen = false;
  const close = (): string => {
    const end = isOpen ? "\n" : "";
    isOpen = false;
    return end;
  };
  return {
    token,
    blank: (text) =>
      text.replace(/[^\n]*\n|[^\n]+/g, (line) => {
        const start = isOpen ? "" : ":";
        isOpen = true;
        return start + onOneLine(line) + (line.endsWith("\n") ? close() : "");
      }),
    close,
  };
}

const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);

/** A token's `after` runs to the next token or to the end of its line. The rest is the next token's `before`. */
function jsonl(line: PrintToken): TextFormat {
  let field: "before" | "after" | undefined;
  const token = (piece: Piece): string => `${line(piece).slice(1, -2)},"after":"`;
  return {
    token,
    blank(text: string): string {
      const end = field === "after" ? text.indexOf("\n") + 1 : 0;
      if (field !== undefined && end === 0) return inJson(text);
      if (end === 0) {
        field = "before";
        return `{"before":"${inJson(text)}`;
      }
      field = undefined;
      return `${inJson(text.slice(0, end))}"}\n${end < text.length ? this.blank(text.slice(end)) : ""}`;
    },
    close(isEnd: boolean): string {
      const was = field;
      field = "after";
      if (was === "before") return isEnd ? `",${token({ text: "" })}"}\n` : '",';
      return `${was === "after" ? '"}\n' : ""}${isEnd ? "" : "{"}`;
    },
  };
}

/** With a `printer`, that prints the tokens, each as a word of the format. */
export function textFormat(
  { format, weights = false }: { readonly format: string; readonly weights?: boolean },
  words: TextSymbols,
  printer?: Printer,
): TextFormat {
  const own: PrintToken | undefined = printer && (({ text, readings = [] }) => printer(text, readings));
  if (format === "apertium") return apertium((token) => own?.(token).slice(0, -1) ?? apertiumUnit(token, words));
  if (format === "cg") return cgText(own ?? cohortPrinter(words.symbols, weights));
  return (format === "jsonl" ? jsonl : tokenByToken)(own ?? ((token) => asWord(format, token, weights)));
}
