import { widthOf } from "../../compile/source/excerpt";

export const padded = (text: string, width: number): string => text + " ".repeat(Math.max(width - widthOf(text), 0));
