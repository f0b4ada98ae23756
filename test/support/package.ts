import { join } from "node:path";
import { expect } from "vitest";
import { run } from "./command";

/** What a program prints. It must succeed. */
export function outputOf(program, args, options = {}) {
  const { status, stdout, stderr } = run(program, args, options);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** Packs the present build into `folder`, as `npm publish` would. Building again would take `dist` from other tests. */
export function pack(folder) {
  const [{ filename }] = JSON.parse(
    outputOf("npm", ["pack", "--json", "--ignore-scripts", "--pack-destination", folder]),
  );
  return join(folder, filename);
}
