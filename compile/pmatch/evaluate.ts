import { type Budget, unless } from "../../fsa/core/limits";
import { type Fst, pairsOf } from "../../fsa/core/pairs";
import { renameSymbols } from "../../fsa/core/sigma";
import { asBytes } from "../../fsa/formats/bytes";
import { FormatError } from "../../fsa/formats/format-error";
import { isBinaryMachine } from "../../fsa/formats/machine-files";
import { isPmhfst } from "../../fsa/formats/pmhfst";
import { symbolString } from "../../fsa/make/atoms";
import { callMark } from "../../fsa/match/marks";
import { concatenate } from "../../fsa/ops/concatenate";
import { intersect } from "../../fsa/ops/intersect";
import { minimize } from "../../fsa/ops/minimize";
import { isEmpty, trim } from "../../fsa/ops/trim";
import { union } from "../../fsa/ops/union";
import { remembered } from "../../fsa/tables/collections";
import { Evaluator, TEXT_FORMATS } from "../regex/evaluate";
import { meeting, mentionsHidden } from "../regex/operators";
import { machineInFile } from "../regex/read-files";
import type { BinaryOperator, Expression, UnaryOperator } from "../regex/syntax";
import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { naming } from "../source/limit-places";
import { suggestion } from "../source/nearest-name";
import { checkNesting } from "../source/scanner";
import type { Position } from "../source/source";
import { delimited, oneOf, PMATCH_BUILT_INS, type PmatchCalculator } from "./built-ins";
import { checkBareRange, checkOpaque } from "./check";
import { hidden } from "./hidden";
import { SET_MEMBERS, UNICODE_SETS } from "./sets";
import { isBuiltInSet, isPmatchFunction, type PmatchDefinition, type PmatchScript } from "./syntax";

/**
 * A machine with more arcs than this is an analyzer, and what is made of it is not determinized. A tokenizer unites an analyzer with
 * its capitals and with any word at all, and the deterministic machine for that has many times the arcs of its parts.
 */
const MOST_ARCS_MINIMIZED = 20_000;

const isLarge = (fst: Fst): boolean => fst.arcCount > MOST_ARCS_MINIMIZED;

/** The operators that take operands which are not deterministic at no extra cost. */
const AS_THEY_ARE: Readonly<Partial<Record<BinaryOperator, (operands: readonly Fst[], budget: Budget) => Fst>>> = {
  "|": union,
  concatenate,
  "&": (operands, budget) => operands.reduce((left, right) => trim(intersect(left, right, budget))),
};

/** Evaluates the definitions of a script as they are asked for. Here the upper side is the text, and the marks are `hidden`. */
export class PmatchEvaluator extends Evaluator implements PmatchCalculator {
  /** The definitions that need networks of their own, by the names of those. */
  readonly wanted = new Map<string, string>();
  /** Where each symbol that is written as a name or in quotes first stands. */
  readonly symbolPlaces = new Map<string, Position>();
  private readonly machines = new Map<string, Fst>();
  /** The definitions that are being evaluated, outermost first. */
  private readonly open: string[] = [];
  private needsDelimiters = false;
  private guards = 0;

  /** If it `isFlat`, each call is replaced by what it calls. */
  constructor(
    private readonly script: PmatchScript,
    public override readonly context: Context,
    private readonly isFlat: boolean,
  ) {
    super(context);
    // Whatever the setting of that name says, HFST's pmatch lets no `?` match a flag.
    this.isXeroxComposition = false;
    for (const [name, { params, body }] of script.definitions)
      if (params !== undefined) this.functions.set(name, { params, body });
  }

  override evaluate(expression: Expression): Fst {
    switch (expression.kind) {
      case "symbols":
        return symbolString(expression.symbols.map(hidden));
      case "quoted":
        return this.symbol(expression.name, expression.at);
      case "call": {
        const { name, args, at } = expression;
        if (isPmatchFunction(name)) return PMATCH_BUILT_INS[name](args, this, at);
        if (!this.functions.has(name)) throw errorAt(at, this.unknownFunction(name));
        return this.delimiting(() => super.evaluate(expression), at);
      }
      case "weight": {
        const operand = this.evaluate(expression.operand);
        return this.tidied(concatenate([operand, symbolString([], expression.weight)]));
      }
      case "binary":
        return expression.operator === ":"
          ? this.crossed(expression.operands, expression.at)
          : super.evaluate(expression);
      default:
        return super.evaluate(expression);
    }
  }

  override join(operator: BinaryOperator, operands: readonly Fst[], at: Position): Fst {
    checkOpaque(operator, operands, at, this.context.diagnostics);
    const isName = (word: string): boolean => this.args.has(word) || this.script.definitions.has(word);
    if (operator === "-") checkBareRange(at, isName, this.context.diagnostics);
    const cheaply = operands.some(isLarge) ? AS_THEY_ARE[operator] : undefined;
    return cheaply === undefined
      ? super.join(operator, operands, at)
      : this.tidied(cheaply(meeting(operands, this), this));
  }

  row(machines: readonly Fst[], at: Position): Fst {
    return this.join("concatenate", machines, at);
  }

  either(machines: readonly Fst[], at: Position): Fst {
    return this.join("|", machines, at);
  }

  tidied(fst: Fst): Fst {
    return isLarge(fst) ? fst : minimize(fst, this);
  }

  delimit(): void {
    this.needsDelimiters = true;
  }

  newGuard(): number {
    return ++this.guards;
  }

  callOf(name: string, at: Position): Fst {
    this.definitionOf(name, at);
    if (this.isFlat) return this.machineOf(name, at);
    this.wanted.set(name, name);
    return symbolString([hidden(callMark(name))]);
  }

  store(title: string, name: string, at: Position): void {
    this.definitionOf(name, at);
    this.wanted.set(`${title} ${name}`, name);
  }

  /** The machine of a definition, which is used at `at`. */
  machineOf(name: string, at: Position): Fst {
    const { open } = this;
    if (open.includes(name)) {
      const advice = this.isFlat ? "it cannot be flattened" : `write Ins(${name}) here`;
      throw errorAt(
        at,
        `${name} leads back to itself, as in ${[...open.slice(open.indexOf(name)), name].join(" → ")}: ${advice}`,
      );
    }
    return remembered(this.machines, name, () => {
      const definition = this.definitionOf(name, at);
      const outer = this.args;
      checkNesting(open.push(name), at, this.limits);
      this.args = new Map();
      this.context.progress(`compiling ${definition.at.source.name}: ${name}`);
      const fst = naming(definition.at, name, () =>
        this.delimiting(() => this.evaluate(definition.body), definition.at),
      );
      this.args = outer;
      open.pop();
      return fst;
    });
  }

  /** What `build` gives, between `ENTRY_MARK` and `EXIT_MARK` if it has a tag or a context of its own. */
  delimiting(build: () => Fst, at: Position): Fst {
    const outer = this.needsDelimiters;
    this.needsDelimiters = false;
    const fst = build();
    const isNeeded = this.needsDelimiters;
    this.needsDelimiters = outer;
    return isNeeded ? delimited(fst, this, at) : fst;
  }

  protected override unary(operator: UnaryOperator, operand: Fst, at: Position): Fst {
    checkOpaque(operator, [operand], at, this.context.diagnostics);
    return super.unary(operator, operand, at);
  }

  protected override named(name: string, at: Position): Fst {
    const argument = this.args.get(name);
    if (argument !== undefined) return argument;
    if (isBuiltInSet(name)) {
      const unicode = this.script.settings["unicode-character-classes"] === "on" ? UNICODE_SETS[name] : undefined;
      return unicode === undefined ? oneOf(SET_MEMBERS[name]) : symbolString([hidden(unicode)]);
    }
    const definition = this.script.definitions.get(name);
    if (
      definition === undefined &&
      isPmatchFunction(name) &&
      /^\s+\(/.test(at.source.text.slice(at.offset + name.length))
    )
      throw errorAt(at, `${name} is a function: its "(" must touch its name`);
    if (definition === undefined) return this.symbol(name, at);
    return definition.isCalled ? this.callOf(name, at) : this.machineOf(name, at);
  }

  protected override file(format: string, path: string, at: Position): Fst {
    const bytes = asBytes(this.context.files.read(path, at).content);
    if (TEXT_FORMATS.includes(format) && isBinaryMachine(bytes))
      throw errorAt(at, `${path} is a machine: read it with @bin`);
    if (unless([FormatError], () => isPmhfst(bytes)))
      throw errorAt(at, `${path} is a compiled tokenizer: take in its script with @include`);
    const fst = TEXT_FORMATS.includes(format) ? super.file(format, path, at) : machineInFile(path, at, this.context);
    return this.tidied(
      pairsOf(fst).sigma.some((symbol) => hidden(symbol) !== symbol) ? renameSymbols(fst, hidden) : fst,
    );
  }

  private symbol(name: string, at: Position): Fst {
    if (!this.symbolPlaces.has(name)) this.symbolPlaces.set(name, at);
    return symbolString([hidden(name)]);
  }

  /** In pmatch the colon is always the cross product, through which no flag or mark passes. */
  private crossed(sides: readonly Expression[], at: Position): Fst {
    const machines = sides.map((side) => this.evaluate(side));
    const pair = this.join(".x.", machines, at);
    // GiellaLT's scripts all have such a pair with a misspelled mark, which does them no harm.
    const isMisspelledMark = sides.some((side) => side.kind === "quoted" && side.name.startsWith("@PMATCH_"));
    if (machines.some(mentionsHidden) && isEmpty(pair) && !isMisspelledMark) {
      const message = "as in HFST, this pair matches nothing: a flag, a list, a call or # cannot be one side of a pair";
      this.context.diagnostics.warn("empty-operand", ":", at, message);
    }
    return pair;
  }

  private definitionOf(name: string, at: Position): PmatchDefinition {
    const { definitions } = this.script;
    const definition = definitions.get(name);
    if (definition === undefined) throw errorAt(at, `${name} is not defined${suggestion(name, definitions.keys())}`);
    if (definition.params !== undefined)
      throw errorAt(at, `${name} is a function: write its arguments in brackets that touch its name`);
    return definition;
  }

  private unknownFunction(name: string): string {
    const hint = this.script.definitions.has(name)
      ? `: for an optional part after ${name}, put a blank before the "("`
      : suggestion(name, [...Object.keys(PMATCH_BUILT_INS), ...this.functions.keys()]);
    return `there is no function ${name}${hint}`;
  }
}
