import type { Context } from "../source/context";
import { Scanner } from "../source/scanner";
import type { Source } from "../source/source";

/** What it costs for a machine's symbol to be typed as another. The empty symbol stands for none. */
export class ConfusionMatrix {
  readonly defaults = { Insert: 1, Delete: 1, Substitute: 1 };
  readonly costs = new Map<string, number>();

  cost(found: string, typed: string): number {
    if (found === typed) return 0;
    const edit = found === "" ? "Insert" : typed === "" ? "Delete" : "Substitute";
    return this.costs.get(`${found}:${typed}`) ?? this.defaults[edit];
  }
}

/** Reads foma's notation: `Insert 1`, `Delete 1`, `Substitute 2`, and `Cost 1` before pairs such as `a:b`, `a:` and `:b`. */
export function readConfusionMatrix(source: Source, context: Context): ConfusionMatrix {
  const scanner = new Scanner(source, /(?:\s+|^#.*)*/my, context);
  const matrix = new ConfusionMatrix();
  let cost = 1;
  while (!scanner.atEnd) {
    const [, edit, value] = scanner.match(/(Insert|Delete|Substitute|Cost)[ \t]+(\d+)/y) ?? [];
    if (edit === undefined) matrix.costs.set(scanner.expect(/\S*:\S*/y, 'a pair such as "a:b", or a cost'), cost);
    else if (edit === "Cost") cost = Number(value);
    else matrix.defaults[edit as keyof ConfusionMatrix["defaults"]] = Number(value);
  }
  return matrix;
}
