import { distinctBy, groupsOf } from "../../fsa/tables/collections";
import { errorAt } from "../source/diagnostics";
import type { Source } from "../source/source";
import { readSheet } from "./rows";

/** Each of a table's tags, or each set of them, with the grammar's tags for it. */
export type TagMap = readonly (readonly [table: readonly string[], grammar: readonly string[]])[];

const folded = (tag: string): string => tag.normalize().toLowerCase();

/** The tags of `N;ACC`, `+N+Acc`, `<n><acc>`, `[N][Acc]` or `N acc`. UniMorph's `NOM(3,SG)` is one tag, and so is `1SG>3PL`. */
export function tagsIn(text: string): string[] {
  const bare = text.includes("<") ? text.replace(/[<>]/g, " ") : text;
  const tags = bare.match(/[^\s;,|+[\]()]+(?:\([^\s()+[\]]*\))?/g) ?? [];
  return distinctBy(tags, folded);
}

/** Equal for equal sets of tags, whatever their order and case. */
export const cellKey = (tags: readonly string[]): string => [...new Set(tags.map(folded))].sort().join(" ");

/** Two columns a line. With the second one empty, the tags of the first are left out. */
export function readTagPairs(source: Source): TagMap {
  return readSheet(source).map(({ cells, at }) => {
    const columns = cells.length === 1 ? cells[0].split(/ +/) : cells;
    if (columns.slice(2).some(Boolean) || tagsIn(columns[0]).length === 0)
      throw errorAt(at, "expected two columns: the table's tags, and the grammar's for them");
    return [tagsIn(columns[0]), columns[1] === "-" ? [] : tagsIn(columns[1] ?? "")];
  });
}

/** Puts a table's tags into a grammar's terms. */
export class TagTranslator {
  private readonly map: TagMap;
  private readonly spellings: ReadonlyMap<string, readonly string[]>;

  constructor(map: TagMap, known: Iterable<string>) {
    this.map = map.toSorted(([a], [b]) => b.length - a.length);
    this.spellings = groupsOf(known, folded);
  }

  /** A tag that the grammar lacks stays as it is. */
  translate(given: readonly string[]): string[] {
    let rest = given.flatMap((tag) => this.parted(tag));
    const mapped: string[] = [];
    for (const [from, to] of this.map) {
      const wanted = from.map(folded);
      if (!wanted.every((tag) => rest.map(folded).includes(tag))) continue;
      rest = rest.filter((tag) => !wanted.includes(folded(tag)));
      mapped.push(...to);
    }
    return [...new Set([...rest, ...mapped].map((tag) => this.spelled(tag)))];
  }

  private isKnown(tag: string): boolean {
    return this.spellings.has(folded(tag)) || this.map.some(([from]) => from.map(folded).includes(folded(tag)));
  }

  /** A gloss such as `PST.3SG` is several tags, unless it is known as one, as UniMorph's `V.PTCP` may be. */
  private parted(tag: string): string[] {
    const parts = tag.split(/[._]/).flatMap((part) => (this.isKnown(part) ? part : part.split(/(?<=^\d)/)));
    return !this.isKnown(tag) && parts.every((part) => this.isKnown(part)) ? parts : [tag];
  }

  private spelled(tag: string): string {
    const spellings = this.spellings.get(folded(tag)) ?? [tag];
    return spellings.includes(tag) ? tag : spellings[0];
  }
}
