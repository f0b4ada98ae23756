import type { Diagnostics } from "../../source/diagnostics";
import { extensionOf, type Source } from "../../source/source";
import type { Case } from "./case";
import { hasPair, type Tested } from "./check";
import { readEmbeddedCases } from "./pairs";
import { readTsvCases } from "./tsv";
import { readYamlCases } from "./yaml";

/** The cases in a file, whose extension tells its format. */
export async function readCases(source: Source, morphology: Tested, diagnostics: Diagnostics): Promise<Case[]> {
  const extension = extensionOf(source.name);
  if (/ya?ml/.test(extension)) return readYamlCases(source, diagnostics);
  if (/twol/.test(extension)) return readEmbeddedCases(source, diagnostics);
  return readTsvCases(source, (analysis, form) => hasPair(morphology, analysis, form));
}
