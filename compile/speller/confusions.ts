import type { Confusion } from "../../fsa/suggest/error-model";
import { Diagnostics, errorAt } from "../source/diagnostics";
import { normalizeSource, type Position, type Source } from "../source/source";

/** `typed:meant⇥cost` is how GiellaLT writes its lists. Without tabs, spaces divide the fields. */
function fieldsOf(line: string): string[] {
  const fields = line.includes("\t") ? line.trimEnd().split("\t") : line.trim().split(/ +/);
  const comment = fields.findIndex((field, index) => index >= 2 && /^\s*#/.test(field));
  const kept = (comment < 0 ? fields : fields.slice(0, comment)).filter((field, index) => index < 2 || field !== "");
  const pair = kept.length === 2 ? /^([^:]*):([^:]*)$/.exec(kept[0]) : null;
  return pair === null ? kept : [pair[1], pair[2], kept[1]];
}

function confusionAt(line: string, at: Position): Confusion {
  const fields = fieldsOf(line);
  if (fields.length !== 3) throw errorAt(at, "expected what is typed, what was meant and a cost, as in: f ph 0.5");
  const [typed, meant] = fields.map((field) => (field === "0" ? "" : field === "%0" ? "0" : field));
  const costAt = { ...at, offset: at.offset + line.lastIndexOf(fields[2]) };
  if (!/^(?:\d+\.?\d*|\.\d+)$/.test(fields[2].trim()))
    throw errorAt(costAt, `the cost must be a number of edits, such as 0.5, and not "${fields[2]}"`);
  const cost = Number(fields[2]);
  if (typed === meant) throw errorAt(at, "what is typed is the same as what was meant");
  if (typed === "" && cost === 0) throw errorAt(costAt, "where nothing is typed, the cost must be more than 0");
  return { typed, meant, cost };
}

/** A list of usual mistakes, one on a line. Throws a `CompileError` with each faulty line. */
export function readConfusions(given: Source): Confusion[] {
  const source = normalizeSource(given);
  const diagnostics = new Diagnostics();
  const confusions: Confusion[] = [];
  for (const { 0: line, index: offset } of source.text.matchAll(/[^\n]+/g))
    if (!/^\s*(?:#|$)/.test(line)) diagnostics.attempt(() => confusions.push(confusionAt(line, { source, offset })));
  diagnostics.throwIfErrors();
  return confusions;
}
