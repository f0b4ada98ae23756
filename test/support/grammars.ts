import { CompileError, compile } from "../../src";

/** Compiles sources given as `{ name: text }`. */
export function grammar(files, options = {}) {
  return compile(
    Object.entries(files).map(([name, text]) => ({ name, text })),
    options,
  );
}

/** The outputs of an answer, and "+..." if it is cut off. */
export function outputs(answer) {
  return [...answer.map(({ output }) => output), ...(answer.cutOff ? ["+..."] : [])];
}

const brief = ({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`;

/** The errors of sources that must not compile. */
export function errorsOf(files, options = {}) {
  try {
    grammar(files, options);
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics.map(brief);
    throw error;
  }
  throw new Error("the grammar compiled");
}

export const warningsOf = (files, options = {}) => grammar(files, options).warnings.map(brief);
