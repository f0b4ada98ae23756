import { inputText } from "../node/answers/input-text";
import { fileChunks, inputName } from "../node/file-chunks";

export const CORPUS_OPTION = ["--corpus <file...>", "plain text (default: standard input)"] as const;

export function* corpusText(paths: readonly string[], encoding: string | undefined): Generator<string> {
  for (const path of paths) {
    yield* inputText(inputName(path), fileChunks(path), encoding);
    // No word runs on into the next file.
    yield "\n";
  }
}
