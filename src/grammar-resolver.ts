import type picomatch from "picomatch";
import { isFolderSource, notationOf } from "../compile/formalisms";
import { decodeSource } from "../compile/source/decode";
import { byFolderOrder } from "../compile/source/files";
import { isBinaryMachine } from "../fsa/formats/machine-files";
import { type FileTree, glob } from "./file-tree";
import type { JsonParser } from "./project-file";
import { PROJECT_FILE, type ProjectSettings, readSettings } from "./project-settings";

/** What a folder's `morphata.json` says. Its patterns are spelled out, as paths that start with the folder's. */
export interface Project extends ProjectSettings {
  readonly sources: readonly string[];
  readonly cases: readonly string[];
}

/** Each is asked for only when a `morphata.json` needs it, so that other runs do not load it. */
export interface ResolverLibraries {
  json(): JsonParser;
  matcher(): typeof picomatch;
}

/** Says which files make a grammar, for the command, the language server and the playground alike. */
export class GrammarResolver {
  constructor(
    private readonly tree: FileTree,
    private readonly libraries: ResolverLibraries,
  ) {}

  /** Undefined if the folder has no `morphata.json`. Throws a `CompileError` for a faulty one. */
  settingsIn(folder: string): ProjectSettings | undefined {
    const name = this.tree.join(folder, PROJECT_FILE);
    if (this.tree.kindOf(name) === undefined) return undefined;
    const content = this.tree.read(name);
    const source = typeof content === "string" ? { name, text: content } : decodeSource(name, content);
    return readSettings(source, this.libraries.json(), (pattern, isWanted) => this.matches(folder, pattern, isWanted));
  }

  /** The files that a folder stands for where no `morphata.json` lists them. */
  sourcesIn(folder: string): string[] {
    return this.filesIn(folder, isFolderSource);
  }

  private filesIn(folder: string, isWanted: (name: string) => boolean): string[] {
    const { tree } = this;
    const isText = (path: string): boolean => {
      const content = tree.read(path);
      return typeof content === "string" || !isBinaryMachine(content);
    };
    const names = tree.list(folder).filter((name) => !name.startsWith(".") && isWanted(name));
    const paths = names.map((name) => tree.join(folder, name));
    return this.withoutYielding(paths.filter((path) => tree.kindOf(path) !== "folder" && isText(path))).sort(
      byFolderOrder,
    );
  }

  /**
   * Leaves out the tokenizers if there is any other source. Leaves out the lexicons that yield, if another file is a lexicon or a
   * grammar, or is a script that reads a machine.
   */
  private withoutYielding(all: readonly string[]): string[] {
    const standsAlone = (path: string): boolean => {
      const notation = notationOf(path);
      return notation?.role === "grammar" && notation.standsAlone === true;
    };
    const paths = all.every(standsAlone) ? all : all.filter((path) => !standsAlone(path));
    const yields = (path: string): boolean => {
      const notation = notationOf(path);
      return notation?.role === "lexicon" && notation.yields === true;
    };
    const givesWords = (path: string): boolean => {
      const notation = notationOf(path);
      if (notation?.role !== "stage") return notation !== undefined;
      if (notation.inclusion === undefined) return false;
      const content = this.tree.read(path);
      const text = typeof content === "string" ? content : new TextDecoder().decode(content);
      return [...text.matchAll(notation.inclusion)].some(([, name]) => notationOf(name)?.role !== "stage");
    };
    const others = paths.filter((path) => !yields(path));
    return others.length < paths.length && others.some(givesWords) ? others : [...paths];
  }

  /** The name of a file or a folder stands for itself, even if it has the signs of a glob. */
  private matches(folder: string, pattern: string, isWanted: (name: string) => boolean): string[] {
    if (pattern === "") return [];
    const literal = this.tree.join(folder, pattern);
    const kind = this.tree.kindOf(literal);
    if (kind !== undefined) return kind === "folder" ? this.filesIn(literal, isWanted) : [literal];
    const found = glob(this.tree, folder, pattern, this.libraries.matcher());
    return (pattern.endsWith("*") ? this.withoutYielding(found.filter(isWanted)) : found).sort(byFolderOrder);
  }
}
