import fc from "fast-check";

const pick = (...choices) => fc.constantFrom(...choices);
const context = pick(
  "_",
  "_",
  "_",
  "_",
  "_",
  "a",
  "b",
  "#",
  "[a, b]",
  "[b, #]",
  "in(v)",
  "not(a)",
  "not(set({[a, b], c}))",
  "[a, b*]",
  "[_, not(c)]",
  "(a | c)+",
  "[b?, c]",
  "X",
);
const half = (elements) =>
  fc
    .tuple(context, elements, context, pick(false, false, true))
    .map(([left, element, right, isNegative]) =>
      isNegative ? `${left} => ${element} <= ${right}` : `${left} <= ${element} => ${right}`,
    );
const rule = fc
  .oneof(
    fc
      .tuple(half(pick("a", "b", "'+'", "0", "in(X, v)")), half(pick("a", "c", "0", "in(v)", "in(X, v)")))
      .map((halves) => halves.join(" <=> ")),
    half(pick("a:b", "in(v)", "b:0", "in(X, v):c")),
  )
  .filter((text) => !/= 0 .*<=>.*[=>] 0 |> 0 .*<=>.*[=>] 0 /.test(text))
  .map((text) => (text.includes("in(X") ? text : text.replaceAll("X", "c")));

const LEXICON = `lexicon::{root=ab, cat=n}. lexicon::{root=b, cat=v}. lexicon::{root=ca, cat=n}.
lexicon::{suffix=a, cat=n} adds {x=1}. lexicon::{suffix=b} adds {y=1}.`;

const category = pick("n", "v", "j");
const form = pick("a", "b", "c", "ab");
const root = fc.tuple(category, form).map(([cat, text]) => ({ kind: "root", form: text, has: { cat } }));
const affix = fc
  .tuple(pick("prefix", "suffix"), form, category, category, pick("x", "y"), pick(0, 1, 2, 2))
  .map(([kind, text, from, to, name, sort]) => ({
    kind,
    form: text,
    has: { cat: from },
    adds: [{ [name]: "1" }, { cat: to, [name]: "1" }, { cat: to }][sort],
  }));

/** Roots, and affixes that may change the category, in cycles too. */
export const randomEntries = fc
  .tuple(fc.array(root, { minLength: 1, maxLength: 3 }), fc.array(affix, { minLength: 2, maxLength: 6 }))
  .map((lists) => lists.flat());

const braces = (features) => `{${Object.entries(features).map((entry) => entry.join("="))}}`;
/** With `isChoosy`, only stems of the first root's category are words. */
export const entriesText = (entries, isChoosy) =>
  (isChoosy ? `word::${braces(entries[0].has)}.\n` : "") +
  entries
    .map(
      ({ kind, form, has, adds }) =>
        `lexicon::${braces({ [kind]: form, ...has })}${adds ? ` adds ${braces(adds)}` : ""}.\n`,
    )
    .join("");

/** The text of a random relational grammar over a, b, c and +. */
export const relationalGrammars = fc
  .tuple(
    fc.array(rule, { minLength: 1, maxLength: 4 }),
    pick("{a, b, c}", "{b, c}", "{a, c, '+'}"),
    fc.oneof(
      pick("", LEXICON),
      fc.tuple(randomEntries, fc.boolean()).map(([entries, isChoosy]) => entriesText(entries, isChoosy)),
    ),
  )
  .map(
    ([rules, plain, lexicon]) =>
      `${rules.map((text) => `${text}.\n`).join("")}_ <= in(plain) => _.\nset(v, [a, b]). set(plain, ${plain}).\n${lexicon}`,
  );

export const RELATIONAL_INPUTS = [
  "",
  "a",
  "b",
  "c",
  "ab",
  "ca",
  "bc",
  "cb",
  "aba",
  "ab+a",
  "b+b",
  "cca",
  "abb",
  "c+a+b",
];

/** The same grammar with phrases for some regular contexts: recursive on the left, on the right, and on both sides. */
export const withPhrases = (text) =>
  `${text
    .replaceAll("[a, b*]", "left")
    .replaceAll("(a | c)+", "both")
    .replaceAll("[b?, c]", "[maybe, c]")
    .replaceAll("[b, #]", "[last]")}
left --> left, b | a.   both --> both, both.   both --> a | c.   maybe --> [] | maybe | b.   last --> b, #.`;
