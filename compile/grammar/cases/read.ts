import type { Diagnostics } from "../../source/diagnostics";
import { extensionOf, type Source } from "../../source/source";
import type { Case, CaseDirection } from "./case";
import { hasPair, type Tested } from "./check";
import { readEmbeddedCases } from "./pairs";
import { isRegtestOutput, readRegtestCases } from "./regtest";
import { readTsvCases } from "./tsv";
import { readYamlCases } from "./yaml";

/** GiellaLT runs a file named `*.ana.yaml` in analysis alone, and one named `*.gen.yaml` in generation alone. */
function directionOf(name: string): CaseDirection | undefined {
  if (/\.ana\.ya?ml$/i.test(name)) return "analyze";
  return /\.gen\.ya?ml$/i.test(name) ? "generate" : undefined;
}

/** The cases in a file, whose extension tells its format. */
export async function readCases(source: Source, morphology: Tested, diagnostics: Diagnostics): Promise<Case[]> {
  const extension = extensionOf(source.name);
  if (/ya?ml/.test(extension)) {
    const only = directionOf(source.name);
    return (await readYamlCases(source, diagnostics)).map((found) => ({ ...found, only }));
  }
  if (isRegtestOutput(source)) return readRegtestCases(source);
  if (/twol/.test(extension)) return readEmbeddedCases(source, diagnostics);
  return readTsvCases(source, (analysis, form) => hasPair(morphology, analysis, form));
}
