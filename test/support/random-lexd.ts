import fc from "fast-check";

const oneOf = fc.constantFrom;
const mostly = (usual, ...others) => oneOf(...others.map(() => usual), usual, ...others);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((texts) => texts.join(""));
const several = (item, separator, maxLength, minLength = 1) =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join(separator));

const filter = fc.oneof(
  { weight: 3, arbitrary: fc.constant("") },
  oneOf("[x]", "[y]", "[-x]", "[-y]", "[x,y]", "[x,-y]", "[|[x,y]]", "[^[x,y]]"),
);
const quantifier = fc.oneof({ weight: 3, arbitrary: fc.constant("") }, oneOf("?", "?", "*", "+"));
const TEXTS = ["a", "b", "c", "a:b", "<n>:", ":{A}", "ab:c", ":", "e\u0301:e"];
const REGEXES = ["/a|b:c/", "/(a)+[b-c]/", "/(a:|[ab]:[bc]d)?/"];

/**
 * A, B and O have three entries, so they can be collated, and O is always optional. With `hasRegexes`, R has regular expressions.
 * Without `nestsLoops`, only the lexicons in the lines under PATTERNS repeat.
 */
export function lexdGrammars({ hasRegexes = false, nestsLoops = true } = {}) {
  const segment = (texts) => joined(oneOf(...texts), oneOf("", "", "[x]", "[y]", "[x,y]"));
  const lexicon = (heading, columns, texts = TEXTS) =>
    joined(`LEXICON ${heading}\n`, several(several(segment(texts), " ", columns, columns), "\n", 3, 3), "\n");
  const column = oneOf("A(1)", "A(2)", "B", "B", "C", "O?(1)", "O?(2)");
  const lexiconToken = fc.oneof(
    { weight: 3, arbitrary: joined(column, filter) },
    joined(":", column, filter),
    joined(column, filter, ":"),
    joined(oneOf("A(1):B", "A(2):A(1)", "R"), filter),
    joined("[", segment(TEXTS), "]"),
  );
  const line = (depth, named) => {
    const inner = depth === 0 ? [] : [joined("(", line(depth - 1, named), ")", filter)];
    const patterns = named.length === 0 ? [] : [joined(oneOf(...named), filter)];
    const quantified = (item, mayRepeat) => joined(item, mayRepeat ? quantifier : mostly("", "?"));
    const patternTokens = [...inner, ...patterns].map((pattern) => quantified(pattern, nestsLoops));
    const token = fc.oneof(
      { weight: 4, arbitrary: quantified(lexiconToken, nestsLoops || depth > 0) },
      ...patternTokens,
    );
    const slot = fc.oneof({ weight: 3, arbitrary: token }, several(token, " | ", 2, 2));
    const sieved = (sieve) => fc.oneof({ weight: 7, arbitrary: fc.constant("") }, sieve);
    return joined(sieved(joined(slot, " < ")), several(slot, " ", depth === 0 ? 2 : 3), sieved(joined(" > ", slot)));
  };
  return joined(
    "PATTERNS\n",
    several(line(1, ["P", "Q"]), "\n", 2),
    "\nPATTERN P\n",
    several(line(0, ["Q"]), "\n", 2),
    "\nPATTERN Q\n",
    line(0, []),
    "\n",
    lexicon("A(2)", 2),
    lexicon("B", 1),
    "ALIAS B C\n",
    lexicon("O(2)", 2),
    mostly("", "LEXICON C[x]\nd\ne[-x]\n"),
    lexicon("R", 1, hasRegexes ? [...REGEXES, "a"] : TEXTS),
  );
}
