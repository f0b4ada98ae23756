import { addIfNew, distinctBy } from "../../fsa/tables/collections";
import type { Context } from "../source/context";
import { KnownNames } from "../source/nearest-name";
import { checkNesting } from "../source/scanner";
import { columns } from "./parse";
import {
  isAnonymous,
  type LexdSyntax,
  type LexdToken,
  namesOf,
  type PatternLine,
  type Reference,
  ROOT_PATTERN,
  referencesOf,
  tokensIn,
} from "./syntax";

/** Checks the names and columns in the patterns, and gives the lines that words can pass through. */
export function checkPatterns(syntax: LexdSyntax, context: Context): PatternLine[] {
  const checker = new Checker(syntax, context);
  if (syntax.patterns.has(ROOT_PATTERN)) checker.visit(ROOT_PATTERN);
  checker.checkUnused();
  return checker.lines;
}

class Checker {
  readonly lines: PatternLine[] = [];
  private readonly used = new Set<string>();
  /** The patterns from the root to the one at hand. */
  private readonly open: string[] = [];
  private known: KnownNames | undefined;

  constructor(
    private readonly syntax: LexdSyntax,
    private readonly context: Context,
  ) {}

  visit(name: string): void {
    this.open.push(name);
    for (const line of this.syntax.patterns.get(name)?.lines ?? []) {
      checkNesting(this.open.length, line.at, this.context.limits);
      this.lines.push(line);
      for (const token of distinctBy(tokensIn(line.slots), ({ at }) => at)) this.checkToken(token);
      this.checkOptional(line);
    }
    this.open.pop();
  }

  checkUnused(): void {
    const { lexicons, patterns } = this.syntax;
    const { diagnostics } = this.context;
    // An alias stands for its original, and is always defined after it.
    for (const [name, { original }] of [...lexicons].reverse())
      if (original !== undefined && this.used.has(name)) this.used.add(original);
    for (const [kind, definitions] of [
      ["lexicon", lexicons],
      ["pattern", patterns],
    ] as const) {
      for (const [name, { at }] of definitions) {
        if (name === ROOT_PATTERN || isAnonymous(name)) continue;
        if (kind === "pattern" && lexicons.has(name))
          diagnostics.warn(
            "hidden-definition",
            name,
            at,
            `a lexicon is called ${name} too, so this pattern is never used`,
          );
        else if (!this.used.has(name))
          diagnostics.warn("unreachable-lexicon", name, at, `no line under PATTERNS leads to the ${kind} ${name}`);
      }
    }
    // As in lexd, a pattern that is never used may name what does not exist.
    for (const [name, { lines }] of patterns) {
      const isVisited = name === ROOT_PATTERN || (this.used.has(name) && !lexicons.has(name));
      for (const reference of isVisited ? [] : lines.flatMap(({ slots }) => tokensIn(slots).flatMap(referencesOf)))
        if (!this.isDefined(reference.name))
          diagnostics.warn("undefined-lexicon", reference.name, reference.at, this.undefinedName(reference));
    }
  }

  private isDefined(name: string): boolean {
    return (
      this.syntax.lexicons.has(name) || (this.syntax.patterns.get(name)?.lines.length ?? 0) > 0 || isAnonymous(name)
    );
  }

  private undefinedName({ name }: Reference): string {
    const { lexicons, patterns } = this.syntax;
    if (patterns.has(name)) return `the pattern ${name} has no lines`;
    this.known ??= new KnownNames([...lexicons.keys(), ...patterns.keys()].filter((known) => !known.startsWith(" ")));
    const hint = /^\d+$/.test(name)
      ? "; a column must touch its name, and come before its tags"
      : this.known.suggestion(name, true);
    return `no lexicon or pattern is called ${name}${hint}`;
  }

  private checkToken(token: LexdToken): void {
    const { diagnostics } = this.context;
    const references = referencesOf(token);
    for (const reference of references) {
      const { name, column, at } = reference;
      const lexicon = this.syntax.lexicons.get(name);
      const isNew = addIfNew(this.used, name);
      if (!this.isDefined(name)) diagnostics.error(at, this.undefinedName(reference));
      else if (lexicon !== undefined) {
        if (column > lexicon.columnCount)
          diagnostics.error(
            at,
            `there is no column ${column}: the lexicon ${name} has ${columns(lexicon.columnCount)}`,
          );
      } else if (this.open.includes(name)) {
        const circle = [...this.open.slice(this.open.indexOf(name)), name].filter((one) => !isAnonymous(one));
        diagnostics.error(at, `a pattern cannot lead back to itself, as in ${circle.join(" → ")}: repeat with * or +`);
      } else {
        if (token.upper !== token.lower || column > 1 || token.isOptionalLexicon)
          diagnostics.error(at, `${name} is a pattern, and only a lexicon has sides and columns`);
        if (isNew) this.visit(name);
      }
    }
    const sizes = references.flatMap(({ name }) => this.syntax.lexicons.get(name)?.entries.length ?? []);
    if (sizes.length === 2 && sizes[0] !== sizes[1])
      diagnostics.error(
        token.at,
        `${namesOf(token).join(" and ")} are paired entry by entry, but have ${sizes.join(" and ")} entries`,
      );
  }

  private checkOptional({ slots }: PatternLine): void {
    slots.forEach((_slot, index) => {
      const earlier = tokensIn(slots.slice(0, index));
      for (const token of distinctBy(tokensIn([slots[index]]), ({ at }) => at)) {
        const unlike = earlier
          .filter(({ isOptionalLexicon }) => isOptionalLexicon !== token.isOptionalLexicon)
          .flatMap(namesOf);
        const name = namesOf(token).find((one) => unlike.includes(one));
        if (name !== undefined)
          this.context.diagnostics.error(
            token.at,
            `${name} is optional in one place of this line and not in another: write ${name}?(...) in all or in none`,
          );
      }
    });
  }
}
