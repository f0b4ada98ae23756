import { Lookup } from "../../fsa";
import { regex } from "../../src";

// The operators' definitions, read off one string at a time. The edge of the word is the letter E.

function language(text) {
  const lookup = new Lookup(regex(text.replaceAll(".#.", "E")), "upper");
  return (string) => lookup.apply(string).length > 0;
}

/** Whether a context holds between two strings. If `edgeIsAny`, ? matches the edge, as in a restriction that sees it. */
function contextTest(contexts, edgeIsAny) {
  const seen = (side) => (edgeIsAny ? side : side.replace(/\?|\\a/g, "[$& - E]"));
  const sides = contexts.map(([left, right]) => [language(`?* [${seen(left)}]`), language(`[${seen(right)}] ?*`)]);
  return (before, after) => sides.some(([left, right]) => left(before) && right(after));
}

const stretchesOf = (word) =>
  [...Array(word.length + 1).keys()].flatMap((from, _index, places) => places.slice(from).map((to) => [from, to]));

/** Whether `centre => contexts` allows a word. */
export function restricts(centre, contexts, edgeIsAny) {
  const [isCentre, holds, edge] = [language(centre), contextTest(contexts, true), edgeIsAny ? "E" : ""];
  return (word) =>
    stretchesOf(word).every(
      ([from, to]) => !isCentre(word.slice(from, to)) || holds(edge + word.slice(0, from), word.slice(to) + edge),
    );
}

/** What `0 -> [inserted] || contexts` makes of a word, with up to `most` insertions at each place. */
export function inserts(inserted, contexts, isOptional, most) {
  const holds = contextTest(contexts, false);
  const choices = inserted
    .flatMap((text) => (most > 1 ? [text, text.repeat(most)] : [text]))
    .concat(isOptional || most > 1 ? [""] : []);
  return (word) => {
    let outputs = [""];
    for (let place = 0; place <= word.length; place++) {
      const here = holds(`E${word.slice(0, place)}`, `${word.slice(place)}E`) ? choices : [""];
      outputs = outputs.flatMap((start) => here.map((text) => start + text + (word[place] ?? "")));
    }
    return [...new Set(outputs)].sort();
  };
}

/** What `match -> replacement` makes of a word, where the match is never empty. `operator` tells on which side each context is read. */
export function replaces(match, replacements, isOptional, operator, contexts) {
  const [isMatch, holds] = [language(match), contextTest(contexts, false)];
  const [left, right] = [
    ["||", "\\\\"],
    ["||", "//"],
  ].map((operators) => (operators.includes(operator) ? "upper" : "lower"));
  const spell = (pieces, side) => pieces.map((piece) => piece[side]).join("");
  const inContext = (pieces, from, to) =>
    holds(`E${spell(pieces.slice(0, from), left)}`, `${spell(pieces.slice(to), right)}E`);
  const cuts = (word) =>
    word === ""
      ? [[]]
      : [...word].flatMap((_letter, last) => {
          const upper = word.slice(0, last + 1);
          const firsts = [
            ...(last === 0 ? [{ upper, lower: upper, isCopy: true }] : []),
            ...(isMatch(upper) ? replacements.map((lower) => ({ upper, lower })) : []),
          ];
          return firsts.flatMap((first) => cuts(word.slice(last + 1)).map((rest) => [first, ...rest]));
        });
  const isMissed = (pieces, [from, to]) =>
    pieces.slice(from, to).every(({ isCopy }) => isCopy) &&
    isMatch(spell(pieces.slice(from, to), "upper")) &&
    inContext(pieces, from, to);
  const isAllowed = (pieces) =>
    pieces.every(({ isCopy }, index) => isCopy || inContext(pieces, index, index + 1)) &&
    (isOptional || !stretchesOf(pieces).some((stretch) => isMissed(pieces, stretch)));
  return (word) =>
    [
      ...new Set(
        cuts(word)
          .filter(isAllowed)
          .map((pieces) => spell(pieces, "lower")),
      ),
    ].sort();
}
