/** What a piece of a message is. How that looks is up to whoever shows it. */
export type Style = "error" | "warning" | "success" | "strong" | "faint" | "accent";

/** Dresses text that is already safe to show. */
export type Paint = (style: Style, text: string) => string;

export const PLAIN: Paint = (_style, text) => text;
