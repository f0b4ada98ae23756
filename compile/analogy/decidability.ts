import type { FeatureGraph } from "./feature-graph";
import { type Analogy, type Element, variablesOf } from "./syntax";

/** What can be known for certain about a grammar, and why. */
export interface Decidability {
  readonly case: "finite" | "lengthening" | "general";
  readonly reason: string;
}

/** The variables that can stand for a string of any length. */
function essentialVariables({ source, result }: Analogy): Set<string> {
  const single = variablesOf([...source.pattern, ...result.pattern], "character");
  return new Set(variablesOf(source.pattern).filter((variable) => !single.includes(variable)));
}

/** Whether a form has only finitely many sources. A don't-care that is dropped has few values, so it is no obstacle. */
export function isReversible(analogy: Analogy): boolean {
  return [...essentialVariables(analogy)].every((variable) => variablesOf(analogy.result.pattern).includes(variable));
}

function lengthens(analogy: Analogy): boolean {
  const essential = essentialVariables(analogy);
  const [before, after] = [analogy.source.pattern, analogy.result.pattern];
  const count = (pattern: readonly Element[], variable: string): number =>
    variablesOf(pattern).filter((name) => name === variable).length;
  const fixedLength = (pattern: readonly Element[]): number =>
    pattern.reduce(
      (sum, element) =>
        sum + (element.kind === "text" ? [...element.text].length : essential.has(element.variable) ? 0 : 1),
      0,
    );
  return (
    fixedLength(after) > fixedLength(before) &&
    [...essential].every((variable) => count(after, variable) >= count(before, variable))
  );
}

export function decidabilityOf(graph: FeatureGraph): Decidability {
  const cyclic = graph.cyclicAnalogy();
  if (cyclic === undefined)
    return { case: "finite", reason: "the features allow no cycle of analogies, so the forms are finitely many" };
  const cycle = `the features let "${cyclic.name}" apply again`;
  const other = graph.outOf.flat().find(({ analogy }) => !lengthens(analogy))?.analogy;
  if (other === undefined)
    return { case: "lengthening", reason: `${cycle}, but every analogy lengthens the word, so analysis is certain` };
  return {
    case: "general",
    reason: `${cycle}, and "${other.name}" need not lengthen the word, so a search may end undecided`,
  };
}
