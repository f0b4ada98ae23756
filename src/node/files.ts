import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";

/** A file could not be read or written. */
export class FileError extends Error {
  override readonly name = "FileError";
}

/** Runs a file operation, and turns the system's complaint into a sentence about `path`. */
export function onFile<V>(verb: string, path: string, operation: () => V): V {
  try {
    return operation();
  } catch (cause) {
    if (!(cause instanceof Error && "code" in cause)) throw cause;
    const reason = /^[A-Z]+: ([^,]+)/.exec(cause.message)?.[1] ?? cause.message;
    throw new FileError(`cannot ${verb} ${path}: ${reason}`, { cause });
  }
}

export function readBytes(path: string): Uint8Array {
  return onFile("read", path, () => readFileSync(path));
}

/** Writes under a temporary name and renames, so that a failure or a kill leaves any old file whole. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  onFile("write", path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old !== undefined && !old.isFile()) {
      writeFileSync(path, content);
      return;
    }
    const target = old === undefined ? path : realpathSync(path);
    const temporary = `${target}.${process.pid}.tmp`;
    const descriptor = openSync(temporary, "w", old?.mode);
    try {
      try {
        writeFileSync(descriptor, content);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

/** Falls back on a name in another case, as files from DOS need. */
export function readIfThere(path: string): Uint8Array | undefined {
  if (existsSync(path)) return readBytes(path);
  const names = existsSync(dirname(path)) ? onFile("read", path, () => readdirSync(dirname(path))) : [];
  const found = names.find((name) => name.toLowerCase() === basename(path).toLowerCase());
  return found === undefined ? undefined : readBytes(join(dirname(path), found));
}
