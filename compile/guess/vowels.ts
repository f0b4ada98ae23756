/**
 * The vowels among the letters of some words, in any script, by Sukhotin's algorithm. Vowels stand beside consonants more often than
 * beside each other. So the letter with the most neighbours is a vowel, and its neighbours then count against being one too.
 */
export function vowelsIn(words: readonly (readonly number[])[], letterCount: number): Set<number> {
  const neighbours = Array.from({ length: letterCount }, () => new Map<number, number>());
  const sums = new Float64Array(letterCount);
  const note = (letter: number, other: number): void => {
    neighbours[letter].set(other, (neighbours[letter].get(other) ?? 0) + 1);
    sums[letter]++;
  };
  for (const word of words) {
    for (let at = 1; at < word.length; at++) {
      if (word[at - 1] === word[at]) continue;
      note(word[at - 1], word[at]);
      note(word[at], word[at - 1]);
    }
  }
  const vowels = new Set<number>();
  for (;;) {
    const best = sums.reduce((most, sum, letter) => (sum > sums[most] ? letter : most), 0);
    if (sums[best] <= 0) return vowels;
    vowels.add(best);
    sums[best] = -Infinity;
    for (const [letter, count] of neighbours[best]) sums[letter] -= 2 * count;
  }
}
