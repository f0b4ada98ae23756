import { decodeSource } from "../../compile/source/decode";
import { readConfusions } from "../../compile/speller/confusions";
import type { AnyFst } from "../../fsa/core/lazy";
import { isOptimizedFile, viewHfstol } from "../../fsa/formats/hfstol/read";
import type { SuggestOptions } from "../../fsa/suggest/suggester";
import { namingFile } from "../load";
import { readBytes } from "../node/files";
import { DISK, projectAt, withProjectOptions } from "../node/project";
import type { CompileOptions } from "../options";
import type { ErrorFiles } from "./grammar-options";
import { openGrammar } from "./open-grammar";

/** Any grammar can be a model. An optimized file reads what is typed on its input side, and a speller gives its own model. */
async function openModel(path: string, options: CompileOptions): Promise<AnyFst> {
  const bytes = DISK.kindOf(path) === "file" ? readBytes(path) : new Uint8Array();
  const view = namingFile(path, () => (isOptimizedFile(bytes) ? viewHfstol(bytes, "upper") : undefined));
  if (view !== undefined) return view;
  const model = await openGrammar([path], { ...options, invert: false, lazy: true });
  return model.errorModel ?? model.transducer();
}

/** Reads the files that the flags name. Where neither is given, a project's confusions hold. */
export async function openErrors(
  paths: readonly string[],
  options: CompileOptions & ErrorFiles,
): Promise<Pick<SuggestOptions, "errors" | "confusions">> {
  const ofProject = (): string | undefined => paths.flatMap((path) => projectAt(path)?.confusions ?? []).at(0);
  const list = options.confusions ?? (options.errors === undefined ? ofProject() : undefined);
  const read = (path: string): SuggestOptions["confusions"] =>
    readConfusions(decodeSource(path, readBytes(path), withProjectOptions(paths, options).encoding));
  return {
    confusions: list === undefined ? undefined : read(list),
    errors: options.errors === undefined ? undefined : await openModel(options.errors, options),
  };
}
