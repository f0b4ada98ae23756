import type { Tools } from "../tool";

export const ALGEBRA_TOOLS: Tools = {};
