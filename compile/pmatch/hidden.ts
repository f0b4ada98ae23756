import { BACKTRACK, INPUT_MARK, isMark } from "../../fsa/match/marks";

// In pmatch, `?` does not stand for a mark. The calculus has that rule for the symbols of the form `@_..._@`, so each mark
// takes that form while a script is evaluated. The two marks that an analyzer may hold are ordinary symbols.

export const hidden = (symbol: string): string =>
  isMark(symbol) && symbol !== INPUT_MARK && symbol !== BACKTRACK ? `@_${symbol}_@` : symbol;

export const revealed = (symbol: string): string => (/^@_@.*@_@$/s.test(symbol) ? symbol.slice(2, -2) : symbol);
