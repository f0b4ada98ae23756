import type { Sections } from "../../fsa/formats/mfst";
import type { Context, Limits } from "../source/context";
import { UsageError } from "../source/diagnostics";
import type { MachineStage } from "../source/lexicon-trace";
import type { Outline } from "../source/outline";
import type { Source } from "../source/source";
import type { Grammar } from "./grammar";

interface Spelling {
  /** In lower case, each with its dot. */
  readonly extensions: readonly string[];
  /** Those of them that lie beside a grammar for a build to apply apart. A folder does not stand for such files. */
  readonly sideExtensions?: readonly string[];
  /** Matches the start of a line if a comment has begun in it. */
  readonly comment: RegExp;
  /** How a source names other files: a global pattern whose first group is the name. */
  readonly inclusion?: RegExp;
  /** The names that a source declares and uses, for an editor. */
  outline?(source: Source): Outline;
}

/** Its one file is a grammar in itself. Among other files, it heads their cascade. */
export interface GrammarNotation extends Spelling {
  readonly role: "grammar";
  /** Set if it heads no cascade. A folder then stands for such a file only if it has no other source. */
  readonly standsAlone?: boolean;
  /** Only reads, to find syntax errors sooner than `compile` would. */
  parse?(source: Source, context: Context): unknown;
  compile(source: Source, context: Context): Grammar;
}

/** Its files together make the first stage of a cascade, wherever they are named. */
export interface LexiconNotation extends Spelling {
  readonly role: "lexicon";
  /** Whether a folder stands for its files only if nothing else there gives the words. */
  readonly yields?: boolean;
  /** What the lexicon is compiled from, given the files in this notation and all those of the grammar. */
  sourcesOf?(own: readonly Source[], all: readonly Source[]): readonly Source[];
  parse?(sources: readonly Source[], context: Context): unknown;
  compile(sources: readonly Source[], context: Context): MachineStage;
}

/** Each of its files is a stage of a cascade, and reads what the one before it wrote. */
export interface StageNotation<Stage> extends Spelling {
  readonly role: "stage";
  /** Set if `compile` shares its work with the context's helpers. */
  readonly takesHelp?: boolean;
  parse?(source: Source, context: Context): unknown;
  compile(source: Source, context: Context): Stage;
}

/** A kind of source file. */
export type Notation<Stage = MachineStage> = GrammarNotation | LexiconNotation | StageNotation<Stage>;

/** `loadInner` loads a grammar that is stored inside this one. */
export type Loader = (sections: Sections, limits: Limits, loadInner: (sections: Sections) => Grammar) => Grammar;

/** All that the rest of the program knows of a formalism. `Stage` is what its stages compile to: as a rule, transducers. */
export interface Formalism<Stage = MachineStage> {
  readonly notations: readonly Notation<Stage>[];
  /** By the `formalism` of the grammars that it saves. One that saves a plain transducer needs none. */
  readonly loaders?: Readonly<Record<string, Loader>>;
}

export function separateLexicons(sources: readonly Source[]): UsageError {
  return new UsageError(
    `${sources.map(({ name }) => name).join(" and ")} are separate lexicons: name the files of one grammar`,
  );
}
