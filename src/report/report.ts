/** Lines of values, by default on a logarithmic scale. */
export interface Curve {
  readonly kind: "curve";
  readonly x: string;
  readonly y: string;
  readonly points: readonly {
    readonly series: string;
    readonly x: number;
    readonly y: number;
    readonly note?: string;
  }[];
  readonly logarithmicX?: boolean;
  readonly linearY?: boolean;
}

/** A value for each pair of numbered things. */
export interface HeatMap {
  readonly kind: "heat map";
  readonly axis: string;
  readonly value: string;
  readonly cells: readonly { readonly x: number; readonly y: number; readonly value: number; readonly note: string }[];
}

/** Named values on a logarithmic scale. */
export interface Dots {
  readonly kind: "dots";
  readonly axis: string;
  readonly dots: readonly { readonly name: string; readonly value: number }[];
}

export type Chart = Curve | HeatMap | Dots;
export type Cell = string | number;

export interface Table {
  readonly kind: "table";
  /** Empty in a table with no header. */
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

export type Block = { readonly kind: "heading" | "text"; readonly text: string } | Table | Chart;

/** What a command has to say, apart from how it is shown. Every string in it is plain text. */
export interface Report {
  readonly title: string;
  readonly blocks: readonly Block[];
}

export const heading = (text: string): Block => ({ kind: "heading", text });
export const paragraph = (text: string): Block => ({ kind: "text", text });
export const table = (columns: readonly string[], rows: Table["rows"]): Block => ({ kind: "table", columns, rows });

export const cellText = (cell: Cell): string => (typeof cell === "number" ? cell.toLocaleString("en-US") : cell);
export const isNumeric = ({ rows }: Table, column: number): boolean =>
  rows.some((row) => typeof row[column] === "number") || rows.every((row) => /^[\d.]+%$/.test(String(row[column])));
