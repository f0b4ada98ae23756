import type { Tools } from "../tool";

export const TEXT_TOOLS: Tools = {};
