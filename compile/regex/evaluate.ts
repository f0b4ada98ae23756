import { LimitError } from "../../fsa/core/limits";
import { BOUNDARY_SYMBOL, type Fst, hasOtherSymbols, isSpecial, pairsOf, usedPairs } from "../../fsa/core/pairs";
import { usedSymbols, withoutArcsOf } from "../../fsa/core/sigma";
import { anySymbol, symbolString } from "../../fsa/make/atoms";
import { hasFlags } from "../../fsa/ops/harmonize-flags";
import { closure } from "../../fsa/ops/kleene-star";
import { minimize } from "../../fsa/ops/minimize";
import { project } from "../../fsa/ops/project";
import { substituteSymbol } from "../../fsa/ops/substitute";
import { equivalent } from "../../fsa/paths/equivalence";
import { type GroupMachines, hasEmptyString, type MappingMachines } from "../../fsa/rules/mappings";
import type { ContextMachines } from "../../fsa/rules/marked-strings";
import { replacement } from "../../fsa/rules/replace";
import { mentionsEdge, ORDINARY_EDGE, onlyIn } from "../../fsa/rules/restriction";
import type { Context, Limits } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { departs, dialectHas } from "../source/differences";
import type { MachineStage } from "../source/lexicon-trace";
import { ByName } from "../source/nearest-name";
import type { Position } from "../source/source";
import { BUILT_INS, type Calculator } from "./built-ins";
import { type AtCommand, built, DelayedComposition, type Machine } from "./delayed-composition";
import { Functions, wrongArity } from "./functions";
import { applyBinary, isHidden, isLanguage, mentionsHidden, UNARY } from "./operators";
import { readWholeExpression } from "./parse-expression";
import { machineInFile, readWordFile } from "./read-files";
import {
  type BinaryOperator,
  BUILT_IN_ARITIES,
  EMPTY_STRING,
  type Expression,
  isBuiltIn,
  type Mapping,
  type RuleContext,
  type RuleGroup,
  type UnaryOperator,
} from "./syntax";

/** Shorter names are too close to everything to be taken for misspellings. */
const SHORTEST_MISSPELLING = 3;

const usesEdge = (fst: Fst): boolean => usedPairs(fst).some(({ upper }) => upper === BOUNDARY_SYMBOL);

export const TEXT_FORMATS = ["txt", "stxt", "re"];

const MADE_BY_COMPOSING: readonly BinaryOperator[] = [".x.", ".P.", ".p.", ".O."];

/** Compiles expressions under some definitions. */
export class Evaluator implements Calculator {
  readonly definitions = new ByName<Machine>();
  readonly functions = new Functions();
  /** What a machine was made of, where that helps to explain it. */
  readonly origins = new WeakMap<Machine, Pick<MachineStage, "lexicon" | "parts" | "at">>();
  flagsAreEpsilon = false;
  /** HFST's settings of these names. */
  harmonizesFlags = false;
  isXeroxComposition = true;
  /** Whether HFST would work on machines of foma's type. */
  isFomaType = false;
  readonly followsHfst: boolean;
  readonly maxStates: number;
  readonly limits: Limits;
  /** The arguments of the function that is being evaluated. */
  protected args: ReadonlyMap<string, Fst> = new Map();
  private calls = 0;
  /** What `.#.` stands for in the rule that is being evaluated. */
  private edge = BOUNDARY_SYMBOL;
  private readonly checkedNames = new Set<string>();

  constructor(protected readonly context: Context) {
    this.followsHfst = dialectHas(context, "anySkipsFlags");
    this.limits = context.limits;
    this.maxStates = context.limits.maxStates;
  }

  formula(text: string, names: Readonly<Record<string, Fst>>): Fst {
    const evaluator = new Evaluator(this.context);
    evaluator.args = new Map(Object.entries(names));
    return evaluator.evaluate(readWholeExpression({ name: "formula", text }, this.context));
  }

  /** The minimal transducer for an expression. */
  evaluate(expression: Expression): Fst {
    const inner = (operand: Expression): Fst => this.evaluate(operand);
    switch (expression.kind) {
      case "symbols":
        return symbolString(expression.symbols.map((name) => (name === BOUNDARY_SYMBOL ? this.edge : name)));
      case "name":
        return built(this.named(expression.name, expression.at));
      case "quoted": {
        const defined = this.definitions.get(expression.name);
        const isName =
          defined !== undefined && departs(this.context, "quotedNames", `"${expression.name}"`, expression.at);
        return isName ? built(defined) : symbolString([expression.name]);
      }
      case "any":
        return anySymbol();
      case "unary":
        return this.unary(expression.operator, inner(expression.operand), expression.at);
      case "binary":
        if (expression.operator === ":") return this.pair(expression.operands, expression.at);
        return expression.operator === ".o."
          ? built(this.delay(expression, (work) => work()))
          : this.join(expression.operator, expression.operands.map(inner), expression.at);
      case "repeat":
        return minimize(closure(inner(expression.operand), expression.min, expression.max, this), this);
      case "weight":
        return applyBinary("concatenate", [inner(expression.operand), symbolString([], expression.weight)], this);
      case "call":
        return this.call(expression.name, expression.args.map(inner), expression.at);
      case "file":
        return this.file(expression.format, expression.path, expression.at);
      case "substitute":
        return this.substitute(inner(expression.operand), expression.symbol, expression.replacements, expression.at);
      case "restrict":
        return this.placed(this.restriction(expression.centre, expression.contexts, expression.at), expression.at);
      case "replace":
        return this.placed(
          this.withEdge(BOUNDARY_SYMBOL, () => this.replacement(expression.groups)),
          expression.groups[0].mappings[0].at,
        );
    }
  }

  /** Composes machines at once, and remembers them as the parts of the result. */
  composeNow(operands: readonly Fst[], at: Position): Fst {
    const fst = this.join(".o.", operands, at);
    const parts = operands.map((operand, index) => ({
      name: `operand ${index + 1} of compose net`,
      fst: operand,
      ...this.origins.get(operand),
    }));
    if (operands.length > 1) this.origins.set(fst, { parts });
    return fst;
  }

  private placed(rule: Fst, at: Position): Fst {
    this.origins.set(rule, { at });
    return rule;
  }

  /** As `evaluate`, but a composition waits until its machine is needed, and is then built in its `place`. It may have a `name`. */
  delay(expression: Expression, place: AtCommand, name = ".o."): Machine {
    if (expression.kind === "name") return this.named(expression.name, expression.at);
    if (expression.kind !== "binary" || expression.operator !== ".o.") return this.evaluate(expression);
    const machines = expression.operands.map((operand) => this.composable(operand, place));
    const parts = expression.operands.map((operand, index) => ({
      name: operand.kind === "name" ? operand.name : `operand ${index + 1} of ${name}`,
      get fst(): Fst {
        return built(machines[index]);
      },
      ...this.origins.get(machines[index]),
    }));
    const { maxStates, flagsAreEpsilon, harmonizesFlags, isXeroxComposition, followsHfst } = this;
    const settings = { maxStates, flagsAreEpsilon, harmonizesFlags, isXeroxComposition, followsHfst };
    const composition = new DelayedComposition(machines, settings, place, (fst) => this.origins.set(fst, { parts }));
    this.origins.set(composition, { parts });
    return composition;
  }

  /** A composition is minimized in the end, so a deterministic machine from a file serves as it is. */
  private composable(operand: Expression, place: AtCommand): Machine {
    if (operand.kind !== "file" || TEXT_FORMATS.includes(operand.format)) return this.delay(operand, place);
    const fst = machineInFile(operand.path, operand.at, this.context);
    return fst.isDeterministic() ? fst : minimize(fst, this);
  }

  protected unary(operator: UnaryOperator, operand: Fst, at: Position): Fst {
    if (this.followsHfst && operator === "$" && mentionsHidden(operand) && !isLanguage(operand))
      this.warnOfHfst("around a transducer, HFST's $ matches flags and special symbols by no fixed rule", at);
    return minimize(UNARY[operator](operand, this), this);
  }

  /** Applies an operator that is not delayed. */
  join(operator: BinaryOperator, operands: readonly Fst[], at: Position): Fst {
    if (this.followsHfst && this.flagsAreEpsilon && MADE_BY_COMPOSING.includes(operator) && operands.some(hasFlags))
      this.warnOfHfst(`under flag-is-epsilon, HFST scatters the flags of the operands of ${operator}`, at);
    if (this.isFomaType && MADE_BY_COMPOSING.includes(operator) && operands.some(mentionsHidden))
      this.warnOfHfst(`in foma's type, HFST lets the ? within ${operator} match flags and special symbols`, at);
    return applyBinary(operator, operands, this);
  }

  /** Puts each of `replacements` where `symbol` stands. */
  substitute(fst: Fst, symbol: string, replacements: readonly string[], at: Position): Fst {
    const result = minimize(substituteSymbol(fst, symbol, replacements), this);
    if (!this.followsHfst) return result;
    if (!usedSymbols(fst).has(symbol)) {
      if (hasOtherSymbols(fst)) this.warnOfHfst(`HFST may change what ? matches, though no arc has ${symbol}`, at);
      return result;
    }
    if (this.flagsAreEpsilon && [fst, result].some(hasFlags))
      this.warnOfHfst("under flag-is-epsilon, HFST scatters the flags of a machine that it substitutes in", at);
    if (replacements.length > 1 && replacements.includes(symbol))
      this.warnOfHfst(`HFST also maps the symbols that replace ${symbol} to each other`, at);
    return this.without(result, isSpecial);
  }

  /** Tells of a fault of HFST's that its dialect does not copy. */
  private warnOfHfst(fault: string, at: Position): void {
    this.context.diagnostics.warn("differs-from-hfst", fault, at, `${fault}, so its result may differ from this one`);
  }

  /** `upper:lower`, with no brackets around either side. */
  private pair(sides: readonly Expression[], at: Position): Fst {
    const machines = sides.map((side) => this.evaluate(side));
    if (!sides.every((side) => this.isSymbol(side))) return this.join(".x.", machines, at);
    const pair = applyBinary(":", machines, this);
    const isOptional =
      sides.some(({ kind }) => kind === "any") &&
      machines.some(hasEmptyString) &&
      dialectHas(this.context, "anyMayBeEmpty");
    return isOptional ? applyBinary("|", [pair, symbolString([])], this) : pair;
  }

  private isSymbol(expression: Expression): boolean {
    if (expression.kind !== "name" && expression.kind !== "quoted")
      return expression.kind === "any" || expression.kind === "symbols";
    return !this.args.has(expression.name) && !this.definitions.has(expression.name);
  }

  private replacement(groups: readonly RuleGroup[]): Fst {
    const machines = groups.map((group) => this.group(group));
    const rule = replacement(machines, this);
    if (!this.followsHfst) return rule;
    const mappings = machines.flatMap((group) => group.mappings);
    const isDirected = mappings.some(({ arrow }) => arrow.match !== undefined);
    const { at } = groups[0].mappings[0];
    if (isDirected && this.flagsAreEpsilon && hasFlags(rule))
      this.warnOfHfst("under flag-is-epsilon, HFST scatters the flags of a directed rule", at);
    if (mappings.some(({ centre }) => pairsOf(centre).sigma.some(isSpecial))) {
      this.warnOfHfst("HFST cannot replace a special symbol or put one in", at);
      return rule;
    }
    // HFST's rules let no special symbol through, and its directed ones need xerox-composition for flags.
    const losesFlags = isDirected && !this.isXeroxComposition && !this.flagsAreEpsilon;
    return this.without(rule, losesFlags ? isHidden : isSpecial);
  }

  private without(fst: Fst, isDropped: (symbol: string) => boolean): Fst {
    return pairsOf(fst).sigma.some(isDropped) ? minimize(withoutArcsOf(fst, isDropped), this) : fst;
  }

  protected named(name: string, at: Position): Machine {
    return this.args.get(name) ?? this.definitions.get(name) ?? this.undefinedName(name, at);
  }

  /** As in both foma and HFST, a `?` in a context matches the edge of the word if the rule mentions that. */
  private restriction(written: Expression, contexts: readonly RuleContext[], at: Position): Fst {
    const centre = this.withEdge(BOUNDARY_SYMBOL, () => this.evaluate(written));
    const sides = this.withEdge(ORDINARY_EDGE, () => this.contexts(contexts));
    const machines = sides.flatMap(({ left, right }) => [left, right]);
    const edgeIsAny = [centre, ...machines].some(mentionsEdge) || dialectHas(this.context, "edgeIsAny");
    const result = onlyIn(centre, sides, edgeIsAny, this);
    const mayDiffer = !edgeIsAny && this.context.dialect === undefined && machines.some(hasOtherSymbols);
    if (mayDiffer && !equivalent(result, onlyIn(centre, sides, true, this), this))
      departs(this.context, "edgeIsAny", "this restriction", at);
    if (!this.followsHfst) return result;
    if (pairsOf(result).sigma.some(isSpecial)) this.warnOfHfst("HFST cannot restrict by a special symbol", at);
    return this.without(result, isHidden);
  }

  private withEdge<V>(edge: string, evaluate: () => V): V {
    const outer = this.edge;
    this.edge = edge;
    try {
      return evaluate();
    } finally {
      this.edge = outer;
    }
  }

  private undefinedName(name: string, at: Position): Fst {
    const near =
      name.length < SHORTEST_MISSPELLING || this.checkedNames.has(name)
        ? undefined
        : this.definitions.names.nearest(name);
    this.checkedNames.add(name);
    if (near !== undefined) {
      const message = `${name} is not defined, so it is taken as one symbol; did you mean ${near}?`;
      this.context.diagnostics.warn("misspelled-name", name, at, message);
    }
    return symbolString([name]);
  }

  private call(name: string, args: readonly Fst[], at: Position): Fst {
    if (name.startsWith("_") && !this.functions.has(name)) return this.builtIn(name, args, at);
    const definition = this.functions.find(name, args.length, at);
    const { maxNesting } = this.context.limits;
    const outer = this.args;
    this.args = new Map(definition.params.map((param, index) => [param, args[index]]));
    try {
      if (++this.calls > maxNesting) throw new LimitError(`calling ${name}`, "maxNesting", maxNesting);
      return this.evaluate(definition.body);
    } finally {
      this.args = outer;
      this.calls--;
    }
  }

  private builtIn(name: string, args: readonly Fst[], at: Position): Fst {
    if (!isBuiltIn(name))
      throw errorAt(at, `${name} is refused: what it gives depends on how foma lays out its machines`, "unsupported");
    if (args.length !== BUILT_IN_ARITIES[name]) throw wrongArity(name, [BUILT_IN_ARITIES[name]], args.length, at);
    return minimize(BUILT_INS[name](args, this, at), this);
  }

  protected file(format: string, path: string, at: Position): Fst {
    const { context } = this;
    if (format === "txt" || format === "stxt") return readWordFile(path, at, format === "stxt", context);
    if (format !== "re") return minimize(machineInFile(path, at, context), this);
    return context.files.include(path, at, (source) => this.evaluate(readWholeExpression(source, context)));
  }

  private contexts(contexts: readonly RuleContext[]): ContextMachines[] {
    return contexts.map(({ left, right }) => ({ left: this.evaluate(left), right: this.evaluate(right) }));
  }

  private group({ mappings, operator, contexts }: RuleGroup): GroupMachines {
    return { mappings: mappings.map((mapping) => this.mapping(mapping)), operator, contexts: this.contexts(contexts) };
  }

  private sideOfRule(expression: Expression, at: Position): Fst {
    const fst = this.evaluate(expression);
    if (!usesEdge(fst)) return fst;
    if (departs(this.context, "edgeInMatch", ".#.", at))
      return minimize(substituteSymbol(fst, BOUNDARY_SYMBOL, [""]), this);
    if (this.context.dialect !== undefined) {
      const message = "the edge of the word is never part of a match: put .#. in a context";
      this.context.diagnostics.warn("edge-in-a-match", ".#.", at, message);
    }
    return fst;
  }

  private mapping({ left, right, after, arrow, isDotted, at }: Mapping): MappingMachines {
    const match = this.sideOfRule(left, at);
    const cross = (upper: Fst, lower: Expression): Fst => applyBinary(":", [upper, this.evaluate(lower)], this);
    const nothing = this.evaluate(EMPTY_STRING);
    let centre = match;
    let lower = project(match, "lower");
    if (right !== undefined && after !== undefined)
      centre = applyBinary("concatenate", [cross(nothing, right), match, cross(nothing, after)], this);
    else if (right !== undefined) {
      lower = this.sideOfRule(right, at);
      centre = applyBinary(":", [match, lower], this);
    }
    const sides = { upper: match, lower };
    const matchesEmpty =
      !isDotted && arrow.match === undefined && arrow.inputs.some((side) => hasEmptyString(sides[side]));
    return {
      arrow,
      isDotted: isDotted || (matchesEmpty && departs(this.context, "insertOnce", "this rule", at)),
      centre,
      ...sides,
    };
  }
}
