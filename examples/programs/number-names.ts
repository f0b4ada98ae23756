/** Spells out the numbers in running text. Run it with `npx tsx number-names.ts "She won 21 games."`. */
import { regex } from "morphata";
import {
  anySymbol,
  bestStrings,
  compose,
  difference,
  type Fst,
  fromStrings,
  Lookup,
  priorityUnion,
  rewrite,
  union,
  wordEdge,
} from "morphata/fsa";

/** A transducer from consecutive numbers to their names. */
const naming = (first: number, names: string): Fst =>
  fromStrings(names.split(" ").map((name, index) => [String(first + index), name] as const));

const unit: Fst = naming(1, "one two three four five six seven eight nine");
const ten: Fst = naming(1, "onety twenty thirty forty fifty sixty seventy eighty ninety");
const teen: Fst = naming(10, "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen");

const zero: Fst = fromStrings([["0", ""]]);
const say = (text: string): Fst => fromStrings([["", text]]);

// The regular pattern would give "onety-one", so the teens go before it.
const twoDigits: Fst = priorityUnion(teen, regex`${ten} [${zero} | ${say("-")} ${unit}]`);
const paddedTo2: Fst = regex`${twoDigits} | ${zero} ${unit}`;
const threeDigits: Fst = regex`${unit} ${say(" hundred")} [${zero}^2 | ${say(" ")} ${paddedTo2}]`;
const paddedTo3: Fst = regex`${threeDigits} | ${zero} ${paddedTo2}`;
const belowThousand: Fst = union([unit, twoDigits, threeDigits]);
const thousands: Fst = regex`${belowThousand} (${","}:0) ${say(" thousand")} [${zero}^3 | ${say(" ")} ${paddedTo3}]`;
const number: Fst = union([naming(0, "zero"), belowThousand, thousands]);

// A number must stand alone: "B52", "3.14" and "1,000,000" stay as they are.
const sign: Fst = fromStrings([".", ",", ":"]);
const wordy: Fst = fromStrings([..."0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"]);
const gap: Fst = union([difference(anySymbol(), union([wordy, sign])), wordEdge()]);
const spellOut: Fst = rewrite(number, { mode: "longest", left: gap, right: regex`${sign}* ${gap}` });

const speaker = new Lookup(spellOut, "upper");
const texts: string[] =
  process.argv.length > 2 ? process.argv.slice(2) : ["In 1,215 days, 3 of the 40 B52s flew 2.5 hours, not 11."];
for (const text of texts) console.log(speaker.apply(text)[0].output);

// The same machine reads names back into digits.
const digits: string[] = bestStrings(compose(number, fromStrings(["two thousand nineteen"])), 5, "upper").map(
  ({ output }) => output,
);
console.log(digits.join(" or "));
