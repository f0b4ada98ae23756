import { readdirSync, readFileSync } from "node:fs";

const isCases = (name) => name.startsWith("cases.");

/** Each example grammar's name, its sources as `{ name: text }`, and the path of its cases. */
export const EXAMPLES = readdirSync("examples")
  .filter((name) => !["dictionary", "programs", "tokenizer"].includes(name))
  .map((name) => {
    const names = readdirSync(`examples/${name}`);
    const sources = names.filter((file) => !isCases(file) && !/\.(txt|cnf)$/.test(file));
    const files = Object.fromEntries(sources.map((file) => [file, readFileSync(`examples/${name}/${file}`, "utf8")]));
    return { name, files, cases: `examples/${name}/${names.find(isCases)}` };
  });
