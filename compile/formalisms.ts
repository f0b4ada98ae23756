import { FormatError } from "../fsa/formats/format-error";
import { readMfst, type Sections } from "../fsa/formats/mfst";
import { getFormalism } from "../fsa/formats/sections";
import { analogical } from "./analogy/formalism";
import type { CascadeBlowup } from "./cascade/blowup";
import { cascade } from "./cascade/formalism";
import type { Stage } from "./cascade/stages";
import type { CandidateBlowup } from "./dm/blowup";
import { distributed } from "./dm/formalism";
import { prosodic } from "./dpm/formalism";
import type { OracleBlowup } from "./dpm/oracle/oracle";
import type { Formalism, Notation } from "./grammar/formalism";
import type { Grammar } from "./grammar/grammar";
import { lexc } from "./lexc/formalism";
import { lexd } from "./lexd/formalism";
import { pmatch } from "./pmatch/formalism";
import { relational } from "./relational/formalism";
import type { Limits } from "./source/context";
import { extensionOf } from "./source/source";
import { twoLevel } from "./twolevel/formalism";
import { xfst } from "./xfst/formalism";

export type Formalisms = readonly Formalism<Stage>[];

export const FORMALISMS: Formalisms = [
  lexc,
  lexd,
  twoLevel,
  xfst,
  pmatch,
  distributed,
  prosodic,
  relational,
  analogical,
  cascade,
];

/** What the formalisms that measure their growth report. */
export type Blowup = CascadeBlowup | CandidateBlowup | OracleBlowup;

export function sourceExtensions(formalisms: Formalisms = FORMALISMS): string[] {
  return formalisms.flatMap(({ notations }) => notations.flatMap(({ extensions }) => extensions));
}

/** The notation that a file's extension names. */
export function notationOf(name: string, formalisms: Formalisms = FORMALISMS): Notation<Stage> | undefined {
  return formalisms
    .flatMap(({ notations }) => notations)
    .find(({ extensions }) => extensions.includes(extensionOf(name)));
}

/** Whether a folder that holds a file of this name stands for it. */
export function isFolderSource(name: string): boolean {
  const notation = notationOf(name);
  return notation !== undefined && !notation.sideExtensions?.includes(extensionOf(name));
}

export function loadGrammar(bytes: Uint8Array, limits: Limits, formalisms: Formalisms = FORMALISMS): Grammar {
  return loadSections(readMfst(bytes), limits, formalisms);
}

function loadSections(sections: Sections, limits: Limits, formalisms: Formalisms): Grammar {
  const formalism = getFormalism(sections);
  const loader = formalisms.find(({ loaders = {} }) => Object.hasOwn(loaders, formalism))?.loaders?.[formalism];
  if (loader === undefined)
    throw new FormatError(`the machine file holds a grammar of the kind "${formalism}", and needs a newer Morphata`);
  return loader(sections, limits, (inner) => loadSections(inner, limits, formalisms));
}
