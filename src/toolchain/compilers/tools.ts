import type { Tools } from "../tool";

export const COMPILER_TOOLS: Tools = {};
