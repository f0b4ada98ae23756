import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FileError, onFile } from "../node/files";

const START = "#!/bin/sh\n# Morphata's stand-in.\n";
/** No script of ours is longer. */
const LONGEST = 16_384;

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export const isStandIn = (path: string): boolean =>
  statSync(path).size < LONGEST && readFileSync(path, "latin1").startsWith(START);

/** Writes a shell script for each name, which runs `entry`. It replaces no file but an earlier one of its kind. */
export function writeStandIns(folder: string, names: readonly string[], entry: string): void {
  onFile("create", folder, () => mkdirSync(folder, { recursive: true }));
  const foreign = names.map((name) => join(folder, name)).find((path) => existsSync(path) && !isStandIn(path));
  if (foreign !== undefined)
    throw new FileError(`${foreign} is there already, and is no stand-in: name another folder`);
  for (const name of names) {
    // Node parses those certificates as it starts, which can take longer than the rest of a small call.
    const script = `${START}unset NODE_EXTRA_CA_CERTS\nexec ${quoted(process.execPath)} ${quoted(entry)} ${name} "$@"\n`;
    onFile("write", join(folder, name), () => writeFileSync(join(folder, name), script, { mode: 0o755 }));
  }
}
