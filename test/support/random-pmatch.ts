import fc from "fast-check";

// Random pmatch scripts as trees, with their text, and a matcher that tries every way by the definitions alone.

const letter = fc.constantFrom("a", "b", "c", " ");
const node = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });
const several = (item) => fc.array(item, { minLength: 2, maxLength: 3 });
const members = fc.uniqueArray(fc.constantFrom("a", "b", "c"), { minLength: 1, maxLength: 2 });

const reading = fc.oneof(
  { weight: 5, arbitrary: node("letter", { letter }) },
  node("any"),
  node("list", { members, isExcept: fc.boolean() }),
);

/** Each of these reads something, so that no loop goes round on nothing. */
function pattern(depth, atom, extras = []) {
  if (depth === 0) return atom;
  const inner = pattern(depth - 1, atom, extras);
  const optional = fc.oneof(node("optional", { inner }), ...extras);
  return fc.oneof(
    inner,
    node("either", { parts: several(inner) }),
    node("row", { parts: several(inner) }),
    { weight: extras.length > 0 ? 3 : 1, arbitrary: node("row", { parts: fc.tuple(inner, optional) }) },
    node("plus", { inner }),
  );
}

const inside = pattern(1, fc.oneof({ weight: 5, arbitrary: reading }, node("edge")));
const context = node("context", { name: fc.constantFrom("LC", "RC", "NLC", "NRC"), inner: inside });

function definition(names, calls) {
  const atom = fc.oneof(
    { weight: 4, arbitrary: reading },
    node("pair", { letter, output: fc.constantFrom("", "x", "y") }),
    node("weighted", { inner: node("letter", { letter }), weight: fc.constantFrom(1, 2.5) }),
    ...(names.length > 0 ? [node("name", { name: fc.constantFrom(...names) })] : []),
    // A letter comes before a call, since HFST gives up on recursion that reads nothing.
    ...(calls.length > 0
      ? [
          node("row", {
            parts: fc.tuple(node("letter", { letter }), node("call", { name: fc.constantFrom(...calls) })),
          }),
        ]
      : []),
  );
  const flag = node("flag", { operator: fc.constantFrom("P", "R", "D"), value: fc.constantFrom("1", "2") });
  return pattern(2, atom, [context, context, node("tag", { tag: fc.constantFrom("s", "t") }), flag]);
}

export const pmatchScripts = fc.boolean().chain((hasCalls) => {
  const calls = hasCalls ? ["One", "Two"] : [];
  return fc.record({
    One: definition([], calls),
    Two: definition(["One"], calls),
    TOP: definition(["One", "Two"], calls),
  });
});

export const pmatchTexts = fc.string({
  unit: fc.constantFrom("a", "a", "b", "c", " ", "z"),
  minLength: 1,
  maxLength: 7,
});

function written(tree) {
  const parts = tree.parts?.map(written);
  const inner = tree.inner && written(tree.inner);
  return {
    letter: () => `{${tree.letter}}`,
    any: () => "?",
    edge: () => "#",
    list: () => `${tree.isExcept ? "Exc" : "Lst"}({${tree.members.join("")}})`,
    pair: () => `{${tree.letter}}:${tree.output || 0}`,
    weighted: () => `${inner}::${tree.weight}`,
    name: () => tree.name,
    call: () => `Ins(${tree.name})`,
    flag: () => `"@${tree.operator}.F.${tree.value}@"`,
    tag: () => `EndTag(${tree.tag})`,
    context: () => `${tree.name}(${inner})`,
    optional: () => `(${inner})`,
    plus: () => `[${inner}]+`,
    row: () => `[${parts.join(" ")}]`,
    either: () => `[${parts.join(" | ")}]`,
  }[tree.kind]();
}

/** The last choice of the script is too long to match. It makes each member of a list a symbol, so that `?` stands for it. */
export const scriptText = ({ One, Two, TOP }) =>
  `set need-separators off\nDefine One ${written(One)} ;\nDefine Two ${written(Two)} ;\nregex ${written(TOP)} | {abcabcabc} ;\n`;

const EDGE = null;

const isDelimited = (tree) =>
  tree.kind === "tag" || tree.kind === "context" || [...(tree.parts ?? []), tree.inner ?? []].flat().some(isDelimited);

/** A path has a `position`, a `flag`, the `entry` of its definition, a `weight`, and its `output` in pieces. */
function follow(tree, path, script, tape, direction = 1) {
  const next = (inner, from) => follow(inner, from, script, tape, direction);
  const here = tape[direction > 0 ? path.position : path.position - 1];
  const read = (isRead, output = here) =>
    isRead ? [{ ...path, position: path.position + direction, output: [...path.output, output ?? ""] }] : [];
  const isLetter = typeof here === "string";
  switch (tree.kind) {
    case "letter":
      return read(here === tree.letter);
    case "any":
      return read(isLetter);
    case "edge":
      return read(here === EDGE);
    case "list":
      return read(isLetter && tree.members.includes(here) !== tree.isExcept);
    case "pair":
      return read(here === tree.letter, tree.output);
    case "weighted":
      return next(tree.inner, { ...path, weight: path.weight + tree.weight });
    case "optional":
      return [path, ...next(tree.inner, path)];
    case "plus":
      return next(tree.inner, path).flatMap((after) => [after, ...next(tree, after)]);
    case "either":
      return tree.parts.flatMap((part) => next(part, path));
    case "row":
      return (direction > 0 ? tree.parts : tree.parts.toReversed()).reduce(
        (paths, part) => paths.flatMap((one) => next(part, one)),
        [path],
      );
    case "flag":
      if (tree.operator === "P") return [{ ...path, flag: tree.value }];
      return (path.flag === tree.value) === (tree.operator === "R") ? [path] : [];
    case "tag": {
      const { length } = path.entry;
      const tagged = `<${tree.tag}>${path.output.slice(length).join("")}</${tree.tag}>`;
      return [{ ...path, output: [...path.output.slice(0, length), tagged] }];
    }
    case "context": {
      const isLeft = tree.name.endsWith("LC");
      const start = { ...path, position: isLeft ? path.entry.position : path.position };
      const holds = follow(tree.inner, start, script, tape, isLeft ? -1 : 1).length > 0;
      return holds !== tree.name.startsWith("N") ? [path] : [];
    }
    case "call":
      return next({ ...tree, kind: "name" }, { ...path, flag: undefined }).map((after) => ({
        ...after,
        flag: path.flag,
      }));
    default: {
      const body = script[tree.name];
      const entry = isDelimited(body) ? { position: path.position, length: path.output.length } : path.entry;
      return next(body, { ...path, entry }).map((after) => ({ ...after, entry: path.entry }));
    }
  }
}

/** The leftmost longest matches, each with the least weight of each of its outputs, in their tags. Other letters stand alone. */
export function matchesByBruteForce(script, text) {
  const tape = [EDGE, ...text, EDGE];
  const found = [];
  for (let position = 1; position <= text.length; ) {
    const paths = follow({ kind: "name", name: "TOP" }, { position, weight: 0, output: [] }, script, tape);
    const end = Math.max(position + 1, ...paths.map((path) => path.position));
    const outputs = {};
    for (const { output, weight } of paths.filter((path) => path.position === end))
      outputs[output.join("")] = Math.min(weight, outputs[output.join("")] ?? Infinity);
    const matched = tape.slice(position, end).join("");
    found.push(paths.length === 0 ? matched : { text: matched, outputs });
    position = end;
  }
  return found;
}
