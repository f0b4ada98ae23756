import { CompileError } from "../../compile/source/diagnostics";
import { version } from "../../package.json";
import { EXIT, print, report } from "../node/streams";
import { parseCall } from "./parse-call";
import { TOOLS } from "./tools";

/** The releases whose behaviour the stand-ins follow, as their `--version` names them. Builds read the numbers. */
const RELEASES: Readonly<Record<string, string>> = {
  foma: "0.10.0",
  flookup: "1.03 (foma library version 0.10.0)",
  "hfst-ospell": "0.5.3",
  lexd: "1.3.1",
  "lt-comp": "v3.7.1",
};

const versionLine = (name: string): string =>
  `${name} ${RELEASES[name] ?? "0.1 (hfst 3.16.0)"}\nThis is Morphata ${version}, standing in for ${name}.\n`;

/** Serves one call, be it in a process of its own or in a warm worker. It throws `Unsupported` if the real tool must take it. */
export async function runTool(name: string, words: readonly string[]): Promise<void> {
  const tool = await TOOLS[name]();
  // A letter that the tool declares for itself comes first, and so wins.
  const versionFlag = name.startsWith("hfst") || name === "lexd" ? "-V, --version" : "-v, --version";
  const call = parseCall(name, [...tool.flags, "-h, --help", versionFlag], words);
  if (call.has("version")) print(versionLine(name));
  else if (call.has("help"))
    print(
      `Morphata's stand-in for ${name} takes these flags, and hands any other to the real tool:\n${tool.flags.map((flag) => `  ${flag}\n`).join("")}`,
    );
  else await tool.run(call);
}

export function failCall(name: string, error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  report(error instanceof CompileError ? message : `${name}: error: ${message}`);
  process.exitCode = EXIT.badInput;
}
