/** A run of symbols that two rows share: where it starts in each, and its length. */
export interface CommonBlock {
  readonly left: number;
  readonly right: number;
  readonly length: number;
}

/**
 * What two rows share, in their order: the longest common run, and then the same before and after it (Ratcliff and Obershelp).
 * A longest common subsequence would scatter over chance letters, and these runs keep a stem in one piece.
 * `Baum` and `Bäume` share `B` and `um`. Only the symbols that `mayMatch` count.
 */
export function commonBlocks(
  left: readonly string[],
  right: readonly string[],
  mayMatch: (symbol: string) => boolean = () => true,
): CommonBlock[] {
  const within = (leftStart: number, leftEnd: number, rightStart: number, rightEnd: number): CommonBlock[] => {
    let best: CommonBlock = { left: 0, right: 0, length: 0 };
    for (let first = leftStart; first + best.length < leftEnd; first++) {
      for (let second = rightStart; second + best.length < rightEnd; second++) {
        const most = Math.min(leftEnd - first, rightEnd - second);
        let length = 0;
        while (length < most && left[first + length] === right[second + length] && mayMatch(left[first + length]))
          length++;
        if (length > best.length) best = { left: first, right: second, length };
      }
    }
    if (best.length === 0) return [];
    return [
      ...within(leftStart, best.left, rightStart, best.right),
      best,
      ...within(best.left + best.length, leftEnd, best.right + best.length, rightEnd),
    ];
  };
  return within(0, left.length, 0, right.length);
}
