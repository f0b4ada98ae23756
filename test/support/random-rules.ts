import fc from "fast-check";

const pick = (...choices) => fc.constantFrom(...choices);

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3, depthSize: "medium" },
    { weight: 5, arbitrary: pick("a", "b", "c", "a:", ":b", "c:0", ":0", "?", "V", "V:", ":V", "D", "x", "b:c", "#") },
    fc
      .tuple(tie("expression"), pick(" ", " ", " | ", " - ", " & ", "/"), tie("expression"))
      .map((parts) => `[${parts.join("")} ]`),
    fc.tuple(tie("expression"), pick("*", "+", "^2", "^1,2")).map(([inner, sign]) => `[${inner} ]${sign}`),
    fc.tuple(pick("\\", "~", "$"), tie("expression")).map(([sign, inner]) => `${sign}[${inner} ]`),
    tie("expression").map((inner) => `( ${inner} )`),
  ),
}));

const side = fc.oneof(pick("", "", ".#."), expression, expression);
const contexts = (maxLength) =>
  fc
    .array(fc.tuple(side, side), { minLength: 1, maxLength })
    .map((list) => list.map(([l, r]) => `${l} _ ${r} ;`).join("\n"));

const rule = fc
  .record({
    centre: pick("a:b", "a:b", "a:c", "b:c", "c:0", "0:e", "X:Y", "a:V", "a:b | b:c"),
    arrow: pick("=>", "<=", "<=>", "<=>", "/<="),
    allowed: contexts(2),
    excepted: fc.option(contexts(1), { freq: 2 }),
    mode: pick("matched", "mixed", "freely"),
  })
  // `a:V <=` demands two things of one symbol. Under --resolve, HFST keeps one of them in no fixed order.
  .filter(({ centre, arrow }) => centre !== "a:V" || !arrow.startsWith("<="))
  .map(({ centre, arrow, allowed, excepted, mode }) => {
    const where = centre === "X:Y" ? `where X in (a b) Y in (b c) ${mode} ;` : "";
    return `${centre} ${arrow} ${allowed}\n${excepted ? `except ${excepted}` : ""} ${where}`;
  });

/** The text of a random twolc grammar over the lexical symbols a, b, c, x and the diacritic d. */
export const twolcGrammars = fc
  .tuple(fc.array(rule, { minLength: 1, maxLength: 3 }), pick("", "", "Diacritics d ;"))
  .map(
    ([rules, diacritics]) => `Alphabet a b c a:b c:0 ; ${diacritics}
Sets V = a b ;
Definitions D = [ b | c: ] ;
Rules
"first, and always kept" q:q => _ ;
${rules.map((text, index) => `"rule ${index}" ${text}`).join("\n")}
`,
  );

const entry = fc
  .tuple(
    pick("a", "b", "c", "ab", "cx", "a:0", "0:b", "x:ac", "b:d", "a:%#", "@P.F.v@", "@R.F@", "c@D.F@", "<?>", ""),
    pick("Root", "More", "More", "#", "#"),
    pick("", "", '"weight: 0.5"', '"weight: 2"'),
  )
  // A loop that reads nothing would give endless answers.
  .filter(([form, next]) => next !== "Root" || /^[abcx<]/.test(form))
  .map((parts) => `${parts.join(" ")} ;`);

/** The text of a random lexicon for those rules, with flags, weights and loops. */
export const lexcGrammars = fc
  .tuple(fc.array(entry, { minLength: 2, maxLength: 5 }), fc.array(entry, { maxLength: 4 }))
  .map(
    ([root, more]) =>
      `Multichar_Symbols @P.F.v@ @R.F@ @D.F@\nLEXICON Root\n${root.join("\n")}\nLEXICON More\n# ;\n${more.join("\n")}`,
  );
