import { printable, widthOf } from "../../compile/source/excerpt";
import { type Block, cellText, isNumeric, type Report, type Table } from "./report";

function tableText(table: Table): string {
  const rows = [...(table.columns.length > 0 ? [table.columns] : []), ...table.rows].map((row) => row.map(cellText));
  const widths = (rows[0] ?? []).map((_name, column) =>
    rows.reduce((widest, row) => Math.max(widest, widthOf(row[column] ?? "")), 0),
  );
  const numeric = widths.map((_width, column) => isNumeric(table, column));
  const pad = (text: string, column: number): string => {
    const padding = " ".repeat(widths[column] - widthOf(text));
    return numeric[column] ? padding + text : text + padding;
  };
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

function blockText(block: Block): string[] {
  if (block.kind === "table") return [tableText(block)];
  if (block.kind === "heading") return [`${block.text}:`];
  return block.kind === "text" ? [block.text] : [];
}

/** A report for a terminal, without its charts. */
export function reportText({ blocks }: Report): string {
  return printable(`${blocks.flatMap(blockText).join("\n\n")}\n`);
}
