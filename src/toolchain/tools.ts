import { ALGEBRA_TOOLS } from "./algebra/tools";
import { COMPILER_TOOLS } from "./compilers/tools";
import { TEXT_TOOLS } from "./text/tools";
import type { Tools } from "./tool";

export const TOOLS: Tools = { ...COMPILER_TOOLS, ...ALGEBRA_TOOLS, ...TEXT_TOOLS };
