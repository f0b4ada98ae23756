import { UsageError } from "../../../compile/source/diagnostics";
import { print } from "../../node/streams";
import type { Call, Tool } from "../tool";

/** The release of HFST whose tools the stand-ins are checked against. */
const VERSION = "3.16.0";

function longVersion(text: string): number {
  if (!/^\d+(?:\.\d+){0,2}$/.test(text)) throw new UsageError(`"${text}" is not a version`);
  const [major, minor = 0, patch = 0] = text.split(".").map(Number);
  return (major * 10_000 + minor) * 10_000 + patch;
}

export const infoTool: Tool = {
  flags: ["-v, --verbose", "-q, --quiet, -s, --silent", "-a, --atleast-version=MVER", "-e, --exact-version=EVER"],
  run(call: Call): void {
    const own = longVersion(VERSION);
    const [least, exact] = [call.value("atleast-version"), call.value("exact-version")];
    if (own < longVersion(least ?? VERSION) || own !== longVersion(exact ?? VERSION))
      throw new UsageError(`version requirements not met: this stands in for HFST ${VERSION}`);
    if (call.has("verbose") || (least ?? exact) === undefined)
      print(
        `HFST packaging: Morphata's stand-ins\nHFST version: ${VERSION}\nHFST long version: ${own}\nOpenFst supported\nfoma supported\n`,
      );
  },
};
