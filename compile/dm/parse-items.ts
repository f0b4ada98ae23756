import { errorAt } from "../source/diagnostics";
import type { Scanner } from "../source/scanner";
import type { Position } from "../source/source";
import { readBundle, readPattern, readSlot } from "./parse-bundles";
import type { ItemSyntax, NodeTestSyntax, Placement, ReadjustmentSyntax, Shape, SurroundingSyntax } from "./syntax";

const FORM = /\/((?:\\.|[^/\\\n])*)\//uy;
const SIDE = /(?:after|before)\b/y;

function readShape(scanner: Scanner): Shape & { at: Position } {
  const at = scanner.position;
  if (!scanner.sees("/")) throw scanner.expected("a /form/");
  const written = scanner.match(FORM)?.[1];
  if (written === undefined) throw errorAt(at, 'this form lacks its closing "/"');
  const [, opening, core, closing] = /^(-?)((?:\\.|[^\\])*?)(-?)$/su.exec(written) as RegExpExecArray;
  const form = core === "∅" ? "" : core.replace(/\\(.)/gsu, "$1");
  if (form !== "" && opening && closing)
    throw errorAt(at, "a form is a /prefix-/, a /-suffix/ or a /stem/, but not an infix");
  const placement: Placement = form === "" ? "zero" : opening ? "suffix" : closing ? "prefix" : "stem";
  return { at, placement, form };
}

function readNodeTest(scanner: Scanner): NodeTestSyntax {
  const shapes = scanner.sees("/") ? [readShape(scanner)] : [];
  if (shapes.length === 0 && scanner.take(/\{(?=\s*\/)/y)) {
    do shapes.push(readShape(scanner));
    while (scanner.take(","));
    scanner.expect("}", '"," or "}"');
  }
  if (scanner.sees("[")) return { shapes, pattern: readPattern(scanner) };
  if (scanner.sees("{")) return { shapes, pattern: [readSlot(scanner)] };
  if (shapes.length === 0) throw scanner.expected("a [bundle], a {choice} or a /vocabulary item/");
  return { shapes, pattern: [] };
}

function readSurroundings(scanner: Scanner): SurroundingSyntax[] {
  const surroundings: SurroundingSyntax[] = [];
  while (scanner.sees(SIDE)) {
    const side = scanner.expect(SIDE) as SurroundingSyntax["side"];
    const isFar = scanner.take(/\.\.\.|…/y) !== undefined;
    const test = readNodeTest(scanner);
    if (side === "before" && test.shapes.length > 0)
      throw errorAt(test.shapes[0].at, "a later node has no item yet, as spell-out goes outward: name its features");
    surroundings.push({ ...test, side, isFar });
  }
  return surroundings;
}

export function readItem(scanner: Scanner): ItemSyntax {
  const item = { ...readShape(scanner), target: readBundle(scanner), surroundings: readSurroundings(scanner) };
  const deletesAt = scanner.position;
  if (!scanner.take(/deletes\b/y)) return item;
  const deletes = readBundle(scanner);
  const surroundings = [...item.surroundings, ...readSurroundings(scanner)];
  if (scanner.sees(/deletes\b/y)) throw errorAt(scanner.position, 'an item has only one "deletes"');
  return { ...item, surroundings, deletes, deletesAt };
}

function readSounds(scanner: Scanner): string {
  const { at, placement, form } = readShape(scanner);
  if (placement === "prefix" || placement === "suffix")
    throw errorAt(at, 'these are sounds inside an item, so they take no hyphen: name an affix after "in"');
  return form;
}

/** What follows the keyword of `readjust /i/ -> /a/ in [+sing] before [+past]`. */
export function readReadjustment(scanner: Scanner): ReadjustmentSyntax {
  const at = scanner.position;
  const from = readSounds(scanner);
  scanner.expect(/->|→/y, '"->"');
  const to = readSounds(scanner);
  scanner.expect(/in\b/y, '"in"');
  return { at, from, to, host: readNodeTest(scanner), surroundings: readSurroundings(scanner) };
}
