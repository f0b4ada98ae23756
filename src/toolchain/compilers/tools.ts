import type { Tools } from "../tool";

export const COMPILER_TOOLS: Tools = {
  "hfst-lexc": async () => (await import("./lexc")).lexcTool,
  "hfst-twolc": async () => (await import("./twolc")).twolcTool,
  "hfst-compose-intersect": async () => (await import("./compose-intersect")).composeIntersectTool,
};
