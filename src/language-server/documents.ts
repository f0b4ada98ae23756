import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Position, TextDocumentsConfiguration } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { syntaxErrors } from "../../compile/editor/syntax-errors";
import { notationOf } from "../../compile/formalisms";
import { extensionOf, normalizeSource } from "../../compile/source/source";
import { contextFor } from "../options";

/** The extensions of each language that an editor may mark a document with. */
export const LANGUAGES = new Map([
  ["lexc", [".lexc"]],
  ["lexd", [".lexd"]],
  ["twolc", [".twol", ".twolc", ".twoc"]],
  ["xfst", [".xfst", ".xfscript", ".foma", ".regex", ".spellrelax"]],
  ["pmatch", [".pmscript", ".pmatch"]],
  ["kimmo", [".rul", ".lex"]],
  ["dm", [".dm"]],
  ["morphata", [".cuf", ".rel", ".ana"]],
]);

/** An edit beyond the end of a document is one at its end. Left as it is, it would spoil the document's table of lines. */
export const CLAMPED_EDITS: TextDocumentsConfiguration<TextDocument> = {
  create: TextDocument.create,
  update: (document, changes, version) => {
    const within = (position: Position): Position => document.positionAt(document.offsetAt(position));
    for (const change of changes) {
      const range = "range" in change && change.range;
      const clamped = range ? { range: { start: within(range.start), end: within(range.end) } } : {};
      if (typeof change.text !== "string") throw new Error("a change has no text");
      TextDocument.update(document, [{ text: change.text, ...clamped }], version);
    }
    return document;
  },
};

export interface OpenFile {
  readonly uri: string;
  readonly text: string;
  /** Absolute, unless the document is no file on this machine. */
  readonly path: string;
  /** What it is compiled as: its path, with another extension added if the editor has marked it as another language. */
  readonly name: string;
}

export function openFile(document: TextDocument): OpenFile {
  const { uri, languageId } = document;
  const [path, text] = [pathOf(uri), document.getText()];
  // An editor may also name a language by one of its extensions, such as "foma".
  const byExtension = notationOf(path) === undefined && notationOf(`.${languageId}`) ? [`.${languageId}`] : undefined;
  const extensions = LANGUAGES.get(languageId) ?? byExtension;
  if (extensions === undefined || extensions.includes(extensionOf(path))) return { uri, text, path, name: path };
  return { uri, text, path, name: `${path} as ${likeliest(extensions, text)}` };
}

function pathOf(uri: string): string {
  try {
    // Some editors leave a percent sign as it is.
    return resolve(fileURLToPath(uri.replace(/%(?![\da-f]{2})/gi, "%25")));
  } catch {
    return uri.replace(/[%/\\:]/g, encodeURIComponent);
  }
}

/** A KIMMO lexicon cannot be parsed without its rules, so it is known by its keywords. */
const KIMMO_LEXICON = /^\s*(?:ALTERNATION|LEXICON|INCLUDE|\\l[fx])\s/m;

/** Of the notations of one language, that in which the text can be read furthest. */
function likeliest(extensions: readonly string[], text: string): string {
  if (extensions.length === 1) return extensions[0];
  if (extensions.includes(".lex")) return KIMMO_LEXICON.test(text) ? ".lex" : ".rul";
  const firstErrorLines = extensions.map(
    (name) => syntaxErrors([normalizeSource({ name, text })], contextFor([], {}))[0]?.line ?? Infinity,
  );
  return extensions[firstErrorLines.indexOf(Math.max(...firstErrorLines))];
}
