import { errorAt } from "../source/diagnostics";
import type { LetterCursor } from "./letters";
import { bothFilters, NO_FILTER, type TagFilter } from "./syntax";

/** The signs that no name of a lexicon, a pattern or a tag has. */
export const RESERVED = " :?*+|<>()[]";

export function takeName(cursor: LetterCursor, what: string, stops: string = ""): string {
  const name = cursor.readUntil(RESERVED + stops);
  if (name === "") throw cursor.expected(what);
  return name;
}

/** Items up to and including a "]", after its "[". One comma or blanks part them. */
function readList<V>(cursor: LetterCursor, read: () => V): V[] {
  const items = [read()];
  while (!cursor.take("]")) {
    if (cursor.sees(" ")) cursor.skipBlanks();
    else cursor.expect(",", '"," or "]"');
    items.push(read());
  }
  return items;
}

function readTag(cursor: LetterCursor): string {
  if (cursor.sees(" ")) throw cursor.expected("a tag, with no blank before it");
  return takeName(cursor, "a tag", ",");
}

/** `[a,-b]`, after its "[". */
export function readTags(cursor: LetterCursor): TagFilter {
  const at = cursor.position;
  const filter = readList(cursor, () => signedTag(cursor)).reduce(bothFilters);
  const clash = filter.required.find((tag) => filter.forbidden.includes(tag));
  if (clash !== undefined) throw errorAt(at, `this list has both ${clash} and -${clash}`);
  return filter;
}

const signedTag = (cursor: LetterCursor): TagFilter =>
  cursor.take("-") ? { required: [], forbidden: [readTag(cursor)] } : { required: [readTag(cursor)], forbidden: [] };

/** Tags with no "-", after their "[". */
export function readPlainTags(cursor: LetterCursor, where: string): readonly string[] {
  const at = cursor.position;
  const { required, forbidden } = readTags(cursor);
  if (forbidden.length > 0) throw errorAt(at, `a tag ${where} cannot have a "-", as -${forbidden[0]} has`);
  return required;
}

const isPossible = ({ required, forbidden }: TagFilter): boolean => !required.some((tag) => forbidden.includes(tag));

/** Each way to meet one filter of the first choice and one of the second. */
export const eachOfBoth = (first: readonly TagFilter[], second: readonly TagFilter[]): TagFilter[] =>
  first.flatMap((one) => second.map((other) => bothFilters(one, other))).filter(isPossible);

/** A filter, after its "[", as a choice among plain ones: `|[a,b]` is `a` or `b`, and `^[a,b]` is `a,-b` or `b,-a`. */
export function readFilter(cursor: LetterCursor): TagFilter[] {
  const readPart = (): TagFilter[] => {
    const operator = cursor.ahead(1) === "[" ? cursor.take("|^") : undefined;
    if (operator === undefined) return [signedTag(cursor)];
    cursor.read();
    const tags = readPlainTags(cursor, `in ${operator}[...]`);
    return tags.map((tag) => ({
      required: [tag],
      forbidden: operator === "^" ? tags.filter((other) => other !== tag) : [],
    }));
  };
  return readList(cursor, readPart).reduce(eachOfBoth, [NO_FILTER]);
}
