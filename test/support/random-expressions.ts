import fc from "fast-check";

const pick = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(" "));

export const { language } = fc.letrec((tie) => ({
  language: fc.oneof(
    { maxDepth: 2, depthSize: "small" },
    pick("a", "b", "c", "a", "b", "?", "\\a", "{ab}", "[a|b]"),
    joined(pick("["), tie("language"), pick("", "", "|", "&", "-", "/", "<", ">"), tie("language"), pick("]")),
    joined(pick("[", "~[", "$[", "$.[", "$?["), tie("language"), pick("]", "]+", "]*", "]^2", "]^{1,2}", "].r")),
  ),
}));
const match = fc.oneof(
  pick("a", "b", "a+", "{ab}", "[a|{ab}]", "[a b*]", "?", "[a|b]+"),
  language.map((text) => `[${text} - 0]`),
);
const side = fc.oneof(pick("", "", ".#.", "a", "b", "x"), language);
const context = joined(side, pick("_"), side);
const contexts = fc.oneof(
  pick(""),
  joined(pick("||", "||", "//", "\\\\", "\\/"), fc.oneof(context, joined(context, pick(","), context))),
);
const mapping = (arrow) => joined(match, pick(arrow), pick("x", "0", "{xy}", "[x|a]", "b", "x ... y", "... x"));
const rule = fc.oneof(
  pick("->", "->", "(->)", "@->", "@>", "->@", ">@").chain((arrow) =>
    fc.oneof(
      joined(mapping(arrow), contexts),
      joined(mapping(arrow), pick(","), mapping(arrow), contexts),
      joined(mapping(arrow), contexts, pick(",,"), mapping(arrow), contexts),
    ),
  ),
  joined(pick("[..]", "[. a* .]", "[. (b) .]"), pick("->", "(->)"), pick("x", "[x|y]"), contexts),
  joined(pick("x", "{xy}", "b"), pick("<-", "(<-)"), match, contexts),
  joined(match, pick("=>"), context),
);
const relation = fc.oneof(rule, joined(language, pick(".x."), pick("x", "{xy}", "0", "?")));
/** Random expressions of the Xerox calculus over a, b, c, x and y. */
export const expression = fc.oneof(
  { weight: 4, arbitrary: rule },
  language,
  joined(pick("["), relation, pick("] .o. [", "] .P. [", "] .p. [", "] .O. [", "] | [", "].i ["), relation, pick("]")),
);

const edgeSide = fc.oneof(side, pick("?", "\\a", ".#. ?", "? .#.", "[.#. | b]"));
/** The centre and the contexts of a restriction, with ? and the edge of the word among them. */
export const restrictionParts = fc.tuple(match, fc.array(fc.tuple(edgeSide, edgeSide), { minLength: 1, maxLength: 2 }));

const plainSide = pick("", "a", "b", "?", "\\a", ".#.", ".#. ?", "? .#.", "[.#. | b]", "a a", "a+ b");
const plainContexts = fc.array(fc.tuple(plainSide, plainSide), { minLength: 1, maxLength: 2 });
/** What a rule inserts, its contexts, and whether it is optional. */
export const insertionParts = fc.tuple(pick(["x"], ["x", ""], ["x", "y"]), plainContexts, fc.boolean());

/** Operators that only foma reads. */
export const signedExpression = joined(
  pick("["),
  language,
  pick("] ∪ [", "] ∩ ¬[", "] ∥ [", "] ≺ [", "] /// [", "] \\\\\\ [", "] × ["),
  language,
  pick("]", "] ∘ [Σ* | ε]", "]⁻¹", "]₁"),
);

/** A rule's match, its replacements, whether it is optional, the sign before its contexts, and those. */
export const ruleParts = fc.tuple(
  match,
  pick(["x"], [""], ["xy"], ["x", "a"], ["b"]),
  fc.boolean(),
  pick("||", "||", "//", "\\\\", "\\/"),
  plainContexts,
);
