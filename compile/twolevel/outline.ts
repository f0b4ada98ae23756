import { type Mention, mentionsIn, type Outline, outlineBy } from "../source/outline";
import type { Source } from "../source/source";

const NAME = String.raw`(?:%.|<(?![=[])|[^\s!"$%&()*+\-/:;<=?[\\\]^_{|}~])+`;

/** As in a rule file itself, its names hold in that file only. */
export function outlineTwolc({ name: space, text }: Source): Outline {
  const tokens = String.raw`!.*|"(?<rule>(?:%"|[^"\n])+)"|(?<definition>${NAME})(?=\s*=(?![=>]))|(?<use>${NAME})`;
  let isInSets = false;
  const withKind = (mention: Mention): Mention => {
    if (["Sets", "Definitions"].includes(text.slice(mention.start, mention.end))) isInSets = mention.name === "Sets";
    return isInSets && mention.kind === "definition" ? { ...mention, kind: "set" } : mention;
  };
  return { mentions: mentionsIn(text, new RegExp(tokens, "dgu"), space).map(withKind), space };
}

export const outlineKimmoRules = outlineBy(
  /;.*|\bSUBSET\s+(?<set>[^\s;]+)|\bRULE\s+(\S)(?<rule>.+?)\2|(?<use>[^\s;]+)/dg,
);

/** An alternation is named in any file of its lexicon. */
export function outlineKimmoLexicon({ text }: Source): Outline {
  const space = "KIMMO alternations";
  return { mentions: mentionsIn(text, /;.*|\bALTERNATION\s+(?<set>[^\s;]+)|(?<use>[^\s;]+)/dg, space), space };
}
