/** The compiler's messages name the command's flags. The page has `morphata.json` for some, and fixed limits. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/--(dialect|encoding) ([\w-]+)/g, '"$1": "$2" in morphata.json'],
  [/--(encoding|resolve)\b/g, '"$1" in morphata.json'],
  [/one --rule/g, "one rule, in the Rule view,"],
  [/ Map them to its own with --tags FILE\.| --exact fails those cells\./g, ""],
  [/--max-states/g, "the page's limit"],
  [/the limit max\w+ = /g, "the page's limit of "],
];

export const inPageTerms = (message: string): string =>
  REWORDINGS.reduce((text, [flag, wording]) => text.replace(flag, wording), message);
