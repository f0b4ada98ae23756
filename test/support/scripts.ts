import { runScript } from "../../compile/xfst/interpreter";
import { Session } from "../../compile/xfst/session";
import { contextFor } from "../../src/options";

/** A session as under `run`, whose files are in memory. */
export function sessionWith(files = {}, options = {}) {
  const printed = [];
  const session = new Session(contextFor([], { ...options, readFile: (name) => files[name] }), {
    print: (text) => printed.push(text),
    writeFile: (name, content, isAppending) => {
      files[name] = isAppending ? files[name] + content : content;
    },
    reportError: (error) => printed.push(`error: ${error.diagnostics[0].message}\n`),
  });
  return { session, takeOutput: () => printed.splice(0).join("") };
}

/** What a script prints. */
export function outputOf(text, { name = "s.xfst", files = {}, ...options } = {}) {
  const { session, takeOutput } = sessionWith(files, options);
  runScript({ name, text }, session);
  return takeOutput();
}
