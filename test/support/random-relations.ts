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

/** The text of a random relational grammar over a, b, c and +. */
export const relationalGrammars = fc
  .tuple(fc.array(rule, { minLength: 1, maxLength: 4 }), pick("{a, b, c}", "{b, c}", "{a, c, '+'}"), pick("", LEXICON))
  .map(
    ([rules, plain, lexicon]) =>
      `${rules.map((text) => `${text}.\n`).join("")}_ <= in(plain) => _.\nset(v, [a, b]). set(plain, ${plain}).\n${lexicon}`,
  );

export const RELATIONAL_INPUTS = ["", "a", "b", "c", "ab", "ca", "bc", "cb", "aba", "ab+a", "b+b", "cca", "abb"];
