// HFST's matching tools cut their input into units. No match or context reaches from one into the next, and `#` is a unit's edge.

/** Text of a unit, the last text of one, text that is not to be matched, or text to be printed as it is. */
export interface UnitPart {
  readonly kind: "text" | "end" | "aside" | "verbatim";
  readonly text: string;
}

/** Takes the input chunk by chunk. */
export type Cutter = (chunk: string, isLast: boolean) => UnitPart[];

/** Each line without its line feed, or with `areParagraphs` the lines up to each empty one. */
export function plainUnits(areParagraphs: boolean): Cutter {
  let isOpen = false;
  // A line feed belongs to a paragraph only if more of that follows.
  let heldFeed = "";
  return (chunk, isLast) => {
    const parts: UnitPart[] = [];
    for (const piece of chunk.match(/\n|[^\n]+/g) ?? []) {
      const endsUnit = piece === "\n" && !(areParagraphs && isOpen && heldFeed === "");
      if (piece !== "\n" || endsUnit)
        parts.push(endsUnit ? { kind: "end", text: "" } : { kind: "text", text: heldFeed + piece });
      heldFeed = piece === "\n" && !endsUnit ? "\n" : "";
      isOpen = !endsUnit;
    }
    return isLast && isOpen ? [...parts, { kind: "end", text: "" }] : parts;
  };
}

const FLUSH: UnitPart = { kind: "verbatim", text: "<STREAMCMD:FLUSH>\n" };

/** Each line with its line feed. A null character ends a unit too. With `hasSuperblanks`, what stands in square brackets is set aside. */
export function streamUnits(hasSuperblanks: boolean): Cutter {
  const pieces = hasSuperblanks ? /[\n\0[\]\\]|[^\n\0[\]\\]+/g : /[\n\0]|[^\n\0]+/g;
  let [isOpen, isInBlank, isEscaped, blank] = [false, false, false, ""];
  return (chunk, isLast) => {
    const parts: UnitPart[] = [];
    const close = (): void => {
      if (isOpen) parts.push({ kind: "end", text: "" });
      if (blank !== "") parts.push({ kind: "aside", text: blank });
      [isOpen, blank] = [false, ""];
    };
    for (const piece of chunk.match(pieces) ?? []) {
      const sign = isEscaped ? "" : piece;
      isEscaped = hasSuperblanks && sign === "\\";
      const opensBlank = hasSuperblanks && sign === "[" && !isInBlank;
      if (sign === "\0" || opensBlank) close();
      isInBlank ||= opensBlank;
      if (sign === "\0") parts.push(FLUSH);
      else if (isInBlank) blank += piece;
      else {
        parts.push({ kind: "text", text: piece });
        isOpen = true;
      }
      if (sign !== (isInBlank ? "]" : "\n")) continue;
      close();
      isInBlank = false;
    }
    if (isLast) close();
    return parts;
  };
}

/** Each line without the blanks around it. An empty one, or one that is all in angle brackets, is passed on. */
export function vislUnits(): Cutter {
  let held = "";
  return (chunk, isLast) => {
    const lines = (held + chunk).split("\n");
    held = lines.pop() as string;
    return [...lines, ...(isLast && held !== "" ? [held] : [])].map((line) => {
      const text = line.replace(/^[ \t\r]+|[ \t\r]+$/g, "");
      return text === "" || /^<.*>$/s.test(text) ? { kind: "verbatim", text: `${text}\n` } : { kind: "end", text };
    });
  };
}
