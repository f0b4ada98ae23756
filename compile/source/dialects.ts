export const DIALECTS = ["foma", "hfst"] as const;

/** The tool whose reading of a source counts, where the tools differ. */
export type Dialect = (typeof DIALECTS)[number];
