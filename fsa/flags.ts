const FLAG = /^@(?:([PNU])\.([^.@]+)\.([^@]+)|([RDC])\.([^.@]+)(?:\.([^@]+))?)@$/;

/** A flag diacritic, such as `@P.CASE.GEN@`. */
export interface Flag {
  readonly operator: string;
  readonly feature: string;
  readonly value: string | undefined;
}

export function parseFlag(symbol: string): Flag | undefined {
  const match = symbol.startsWith("@") ? FLAG.exec(symbol) : null;
  if (match === null) return undefined;
  return { operator: match[1] ?? match[4], feature: match[2] ?? match[5], value: match[3] ?? match[6] };
}

export const isFlag = (symbol: string): boolean => parseFlag(symbol) !== undefined;
