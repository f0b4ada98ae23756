import type { Context } from "../source/context";
import { errorAt } from "../source/diagnostics";
import { Scanner } from "../source/scanner";
import type { Source } from "../source/source";
import { quote } from "./write";

/** Eeg-Olofsson's reduction of Post's correspondence problem: `&` can be derived exactly if the problem has a solution. */
export function reducePcp(source: Source, context: Context): Source[] {
  const scanner = new Scanner(source, /[^\S\n]*/y, context);
  const readString = (what: string): string => {
    const { offset } = scanner;
    const text = scanner.expect(/\S+/y, what);
    if (/[#&]/.test(text))
      throw errorAt({ source, offset: offset + text.search(/[#&]/) }, "the reduction needs # and & for itself");
    return quote(text);
  };
  const analogies: string[] = [];
  while (!scanner.atEnd) {
    if (scanner.take("\n")) continue;
    const [top, bottom] = [readString("a string"), readString("a second string")];
    scanner.expect(/\n|$/y, "the end of the line, after two strings");
    analogies.push(`analogy "pair ${analogies.length + 1}" ([P, "#", Q], [${top}, P, "#", ${bottom}, Q]).\n`);
  }
  if (analogies.length === 0) throw errorAt({ source, offset: 0 }, "there is no pair of strings");
  const text = `% Each pair goes in front, so a derivation of & lists the pairs of a solution in reverse.
lexicon "#".
${analogies.join("")}analogy "both sides agree" ([P, any(Q), "#", P, any(Q)], ["&"]).
`;
  return [
    { name: "pcp.ana", text },
    { name: "input.txt", text: "&\n" },
  ];
}
