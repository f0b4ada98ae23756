import type { Tool, Tools } from "../tool";

const union = async (): Promise<Tool> => (await import("./binary")).unionTool;
const intersect = async (): Promise<Tool> => (await import("./binary")).intersectTool;
const minimize = async (): Promise<Tool> => (await import("./simplify")).minimizeTool;
const determinize = async (): Promise<Tool> => (await import("./simplify")).determinizeTool;
const summarize = async (): Promise<Tool> => (await import("./summarize")).summarizeTool;
const subtract = async (): Promise<Tool> => (await import("./binary")).subtractTool;

export const ALGEBRA_TOOLS: Tools = {
  "hfst-compose": async () => (await import("./compose")).composeTool,
  "hfst-union": union,
  "hfst-disjunct": union,
  "hfst-intersect": intersect,
  "hfst-conjunct": intersect,
  "hfst-subtract": subtract,
  "hfst-minus": subtract,
  "hfst-concatenate": async () => (await import("./binary")).concatenateTool,
  "hfst-invert": async () => (await import("./unary")).invertTool,
  "hfst-reverse": async () => (await import("./unary")).reverseTool,
  "hfst-project": async () => (await import("./unary")).projectTool,
  "hfst-repeat": async () => (await import("./unary")).repeatTool,
  "hfst-prune-alphabet": async () => (await import("./unary")).pruneAlphabetTool,
  "hfst-minimize": minimize,
  "hfst-minimise": minimize,
  "hfst-determinize": determinize,
  "hfst-determinise": determinize,
  "hfst-remove-epsilons": async () => (await import("./simplify")).removeEpsilonsTool,
  "hfst-push-weights": async () => (await import("./simplify")).pushWeightsTool,
  "hfst-eliminate-flags": async () => (await import("./eliminate-flags")).eliminateFlagsTool,
  "hfst-substitute": async () => (await import("./substitute")).substituteTool,
  "hfst-reweight": async () => (await import("./reweight")).reweightTool,
  "hfst-fst2fst": async () => (await import("./convert")).convertTool,
  "hfst-summarize": summarize,
  "hfst-summarise": summarize,
  "hfst-info": async () => (await import("./info")).infoTool,
};
