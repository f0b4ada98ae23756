import { bothFilters, mayRepeat, maySkip, NO_FILTER, namesOf, ROOT_PATTERN } from "../../compile/lexd/syntax";
import { remembered } from "../../fsa/tables/collections";

// What a lexd grammar means, by building every combination. A word is a list of "upper:lower" pairs, and a set of words is
// undefined where lexd has no machine at all. Regular expressions are left out.

/** Each way to take one item of each list. */
const combinations = (lists) =>
  lists.reduce((all, list) => all.flatMap((taken) => list.map((item) => [...taken, item])), [[]]);

/** The words of a grammar that have at most `most` pairs, each joined by spaces. */
export function expand({ lexicons, patterns }, most) {
  const known = new Map();
  const distinct = (words) => [
    ...new Map(words.filter((word) => word.length <= most).map((word) => [word.join(" "), word])).values(),
  ];
  const joined = (starts, ends) => distinct(starts.flatMap((start) => ends.map((end) => [...start, ...end])));
  const united = (sets) => (sets.some(Boolean) ? distinct(sets.filter(Boolean).flat()) : undefined);

  function entryWords({ upper, lower }, index, { required, forbidden }) {
    const [above, below] = [upper, lower].map(
      (side) => side && lexicons.get(side.name).entries[index].segments[side.column - 1],
    );
    const tags = [...(above?.tags ?? []), ...(below?.tags ?? [])];
    if (!required.every((tag) => tags.includes(tag)) || forbidden.some((tag) => tags.includes(tag))) return undefined;
    const rows = [above?.upper ?? [], below?.lower ?? []];
    return [
      Array.from({ length: Math.max(rows[0].length, rows[1].length) }, (_none, at) =>
        rows.map((row) => row[at] ?? "").join(":"),
      ),
    ];
  }

  /** `choice` has the entry of each tied lexicon, and null for an optional one that is left out. */
  function tokenWords(token, filter, choice) {
    const names = namesOf(token);
    const chosen = [...new Set(names.filter((name) => choice.has(name)).map((name) => choice.get(name)))];
    if (chosen.length > 1) return undefined;
    if (chosen[0] === null) return [[]];
    const indexes =
      chosen.length === 1 && chosen[0] !== "any" ? chosen : [...(lexicons.get(names[0])?.entries.keys() ?? [])];
    const once = lexicons.has(names[0])
      ? united(indexes.map((index) => entryWords(token, index, filter)))
      : remembered(known, JSON.stringify([names[0], filter]), () => patternWords(names[0], filter));
    let words = once;
    for (let count = 1; once && mayRepeat(token.quantifier) && count < most; count++)
      words = distinct([...words, ...joined(words, once)]);
    return words && maySkip(token.quantifier) ? [[], ...words] : words;
  }

  /** A line with one token in each slot, of which the one at `carrier` must have the required tags. */
  function rowWords(row, filter, carrier, choice) {
    const ended = [];
    let words = [[]];
    for (const [index, token] of row.entries()) {
      if (token === "<") words = [[], ...words];
      else if (token === ">") ended.push(words);
      else {
        const next = tokenWords(
          token,
          bothFilters(token.filter, index === carrier ? filter : { ...filter, required: [] }),
          choice,
        );
        if (next === undefined) return united(ended);
        words = joined(words, next);
      }
    }
    return united([...ended, words]);
  }

  /** Each way to choose the entries of the lexicons that a row names twice or collates with such a one, and of the optional ones. */
  function choicesFor(row) {
    const tokens = row.filter((token) => typeof token !== "string");
    const naming = (name) => tokens.filter((token) => namesOf(token).includes(name));
    const options = [...lexicons].map(([name, { entries }]) => {
      const isTied = naming(name)
        .flatMap(namesOf)
        .some((other) => naming(other).length > 1);
      const isOptional = naming(name).some((token) => token.isOptionalLexicon);
      return [...(isTied ? entries.keys() : ["any"]), ...(isOptional ? [null] : [])].map((entry) => [name, entry]);
    });
    return combinations(options).map((choice) => new Map(choice));
  }

  function patternWords(name, filter) {
    const rows = patterns.get(name).lines.flatMap(({ slots }) => combinations(slots.map((slot) => [slot].flat())));
    return united(
      rows.flatMap((row) =>
        [...row.keys()].flatMap((carrier) => choicesFor(row).map((choice) => rowWords(row, filter, carrier, choice))),
      ),
    );
  }

  return (patternWords(ROOT_PATTERN, NO_FILTER) ?? []).map((word) => word.join(" ")).sort();
}
