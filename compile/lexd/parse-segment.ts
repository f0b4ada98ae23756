import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { checkNesting } from "../source/scanner";
import type { LetterCursor } from "./letters";
import { readTags } from "./parse-tags";
import {
  NO_FILTER,
  type Quantifier,
  type Regex,
  type RegexGroup,
  type RegexRun,
  type Segment,
  type TagFilter,
} from "./syntax";

const CLOSERS: Readonly<Record<string, string>> = { "<": ">", "{": "}" };
/** More symbols than this in one range are a slip, and each would be an arc. */
const WIDEST_RANGE = 50_000;

const unclosed = (name: string, closer: string): string =>
  name.includes(closer)
    ? `the "${closer}" of this symbol has a combining mark, and so is a letter: put "\\ " before the mark`
    : `this symbol has no "${closer}": write "\\${name[0]}" for the sign itself`;

/** Reads the columns of entries. */
export class SegmentReader {
  private depth = 0;

  /** With `splitsLetters`, each code point of a letter is a symbol. */
  constructor(
    private readonly cursor: LetterCursor,
    private readonly context: Context,
    private readonly splitsLetters: boolean,
  ) {}

  /** One column, up to a blank or a "]". It has the tags `defaults`, unless it takes them away. */
  segment(defaults: readonly string[]): Segment {
    const { cursor } = this;
    const regex = cursor.take("/") ? this.wholeRegex() : undefined;
    const sides: string[][] = [[]];
    let written = NO_FILTER;
    while (!cursor.atEnd && !cursor.sees(" ]")) {
      if (cursor.sees("[")) written = this.tags(written, defaults);
      else if (regex !== undefined)
        throw errorAt(cursor.position, "only tags can follow a regular expression in its column", "syntax");
      else if (!cursor.sees(":")) sides[sides.length - 1].push(...this.symbols());
      else if (sides.push([]) > 2)
        throw errorAt(cursor.position, 'a column has one ":" at most: write "\\:" for the sign itself', "syntax");
      else cursor.read();
    }
    const tags =
      written === NO_FILTER
        ? defaults
        : [...defaults.filter((tag) => !written.forbidden.includes(tag)), ...written.required];
    return { upper: sides[0], lower: sides[sides.length - 1], regex, tags };
  }

  private tags(earlier: TagFilter, defaults: readonly string[]): TagFilter {
    const { cursor } = this;
    const at = cursor.position;
    cursor.read();
    const tags = readTags(cursor);
    const idle = tags.forbidden.find((tag) => !defaults.includes(tag));
    if (idle !== undefined)
      throw errorAt(at, `-${idle} takes a tag away, but the heading of this lexicon does not give ${idle}`);
    if (earlier !== NO_FILTER)
      this.context.diagnostics.warn(
        "unread-text",
        "tags",
        at,
        "as in lexd, only the last list of tags in a column counts: join the two",
      );
    return tags;
  }

  /** One letter, escaped or not, or a symbol in angle brackets or braces. */
  private symbols(): string[] {
    const { cursor } = this;
    const at = cursor.position;
    if (cursor.take(" ")) {
      cursor.skipBlanks();
      return [" "];
    }
    const closer = cursor.sees("<{") ? CLOSERS[cursor.next] : undefined;
    if (closer !== undefined) {
      let name = cursor.read();
      while (!cursor.sees(closer)) {
        if (cursor.atEnd) throw errorAt(at, unclosed(name, closer), "syntax");
        name += cursor.sees(" ") ? this.symbols()[0] : cursor.read();
      }
      return [name + cursor.read()];
    }
    const isEscaped = cursor.take("\\") !== undefined;
    if (cursor.atEnd) throw cursor.expected('a letter after "\\"');
    const letter = cursor.read();
    // lexd makes one symbol of a space and its marks, and the tools that read its output drop the space.
    if (letter === " " && cursor.seesMarks && !this.splitsLetters) return [cursor.read()];
    if (!isEscaped && letter.length > 1 && letter[0] === ":") {
      const message =
        'as in lexd, a ":" with a combining mark is a letter, and does not part the sides: put "\\ " before the mark';
      this.context.diagnostics.warn("unread-text", letter, at, message);
    }
    return this.splitsLetters ? [...letter] : [letter];
  }

  /** After its first "/". */
  private wholeRegex(): Regex {
    const regex = this.choice();
    this.cursor.expect("/", 'a "/" to end the regular expression');
    return regex;
  }

  private choice(): Regex {
    const sequences = [this.sequence()];
    while (this.cursor.take("|")) sequences.push(this.sequence());
    return sequences;
  }

  private sequence(): (RegexGroup | RegexRun)[] {
    const { cursor } = this;
    const items: (RegexGroup | RegexRun)[] = [];
    while (!cursor.atEnd && !cursor.sees("|)/")) {
      if (cursor.sees("?*+"))
        throw errorAt(cursor.position, `"${cursor.next}" must follow a group, as in (a)${cursor.next}`, "syntax");
      if (cursor.sees("]"))
        throw errorAt(cursor.position, 'no "[" comes before this: write "\\]" for the sign itself', "syntax");
      items.push(cursor.sees("(") ? this.group() : this.run());
    }
    return items;
  }

  private group(): RegexGroup {
    const { cursor } = this;
    checkNesting(++this.depth, cursor.position, this.context.limits);
    cursor.read();
    const inner = this.choice();
    cursor.expect(")");
    this.depth--;
    return { inner, quantifier: (cursor.take("?*+") ?? "") as Quantifier };
  }

  private run(): RegexRun {
    const { cursor } = this;
    const side = (): string[][] => {
      const classes: string[][] = [];
      while (!cursor.atEnd && !cursor.sees("|()/?*+]:"))
        classes.push(...(cursor.take("[") ? [this.symbolClass()] : this.symbols().map((symbol) => [symbol])));
      return classes.filter((members) => members.length > 0);
    };
    const upper = side();
    if (!cursor.take(":")) return { upper };
    const lower = side();
    if (cursor.sees(":"))
      throw errorAt(cursor.position, 'a second ":" needs brackets, or "\\:" for the sign itself', "syntax");
    return { upper, lower };
  }

  /** After its "[". */
  private symbolClass(): string[] {
    const { cursor } = this;
    const members: string[] = [];
    while (!cursor.take("]")) {
      if (cursor.atEnd) throw cursor.expected('a "]" to end the class');
      const at = cursor.position;
      if (members.length === 0 || cursor.ahead(1) === "]" || !cursor.take("-")) {
        members.push(...this.symbols());
        continue;
      }
      const ends = [members[members.length - 1], this.symbols().join("")];
      if (ends.some((end) => [...end].length !== 1)) throw errorAt(at, "each end of a range must be one code point");
      const [first, last] = ends.map((end) => end.codePointAt(0) as number);
      if (last < first) throw errorAt(at, `this range is backward: ${ends[1]} comes before ${ends[0]}`);
      if (last - first > WIDEST_RANGE) throw errorAt(at, `this range has more than ${WIDEST_RANGE} symbols`);
      for (let point = first + 1; point <= last; point++) members.push(String.fromCodePoint(point));
    }
    return members;
  }
}
