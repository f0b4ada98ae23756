const SIGN = /[!"$&()*+,\-./:;<=>?@[\\\]^_`{|}~]/;
/** What is more likely meant as it stands: an arrow, the end of an item, or a name in quotes. */
const MEANT = /^(?:<=|=>|==>|\/<=|->|<-|@->|\|\||\.[oxP#]\.|;(?!:)|"[^"\n]+")/;
/** An operator that has just been read, and still lacks its operand. */
const WAITING = /(?<!%)[~$\\|&/[({-]$/;

/** In the Xerox notations, the end of an error's message where a sign may have been meant as a character. */
export function escapeHint(text: string, tokenEnd: number, offset: number, expected: string): string {
  const upcoming = text.slice(offset, offset + 200);
  const isWrongBracket = /^[\])}](?!:)/.test(upcoming) && /"[\])}]"/.test(expected);
  const isSign = SIGN.test(upcoming.charAt(0)) && !MEANT.test(upcoming) && !isWrongBracket;
  const sign = isSign ? upcoming[0] : WAITING.exec(text.slice(Math.max(0, tokenEnd - 2), tokenEnd))?.[0];
  return sign === undefined ? "" : `; for the character ${sign}, write %${sign}`;
}
