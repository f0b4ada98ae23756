/** Insertions, deletions, substitutions and swaps of neighbours. */
export function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_none, column) => column)];
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const isSwap = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      const substituted = rows[i - 1][j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      row.push(Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, substituted, isSwap ? rows[i - 2][j - 2] + 1 : Infinity));
    }
    rows.push(row);
  }
  return rows[from.length][to.length];
}

/** Longer names than this are not typed by hand, and comparing them would be slow. */
const LONGEST = 200;

/** The candidate that `name` is most likely a misspelling of, if any is close. Three letters are too few, unless it `isSurelyName`. */
export function nearestName(name: string, candidates: Iterable<string>, isSurelyName = false): string | undefined {
  let nearest: string | undefined;
  let bound = Math.min(2, Math.floor((name.length + (isSurelyName ? 1 : 0)) / 4));
  for (const candidate of name.length > LONGEST ? [] : candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > bound) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance > bound) continue;
    nearest = candidate;
    bound = distance - 1;
  }
  return nearest;
}

/** The end of a message about an unknown name. */
export function suggestion(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? "" : `; did you mean ${nearest}?`;
}
