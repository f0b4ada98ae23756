/** Learns how English letters sound from a few words, and pronounces others. Run it with `npx tsx pronounce.ts sing longer`. */
import {
  acceptor,
  bestStrings,
  closure,
  compose,
  type Fst,
  fromStrings,
  fromSymbols,
  Lookup,
  minimize,
  normalize,
  rewrite,
  type SymbolPair,
  SymbolTable,
} from "morphata/fsa";

interface Phone {
  /** Its name in ARPAbet. */
  readonly name: string;
  readonly ipa: string;
}

const PHONES: readonly Phone[] = "AE æ,AO ɔ,EH ɛ,ER ɚ,IH ɪ,F f,G ɡ,H h,JH dʒ,K k,L l,N n,NG ŋ,R ɹ,S s,SH ʃ,T t,TH θ"
  .split(",")
  .map((entry) => {
    const [name, ipa] = entry.split(" ");
    return { name, ipa };
  });
const phones = new SymbolTable(PHONES, ({ name }) => name);
const sounds = (names: string): Phone[] => names.split("+").flatMap((name) => phones.symbol(name) ?? []);

/** Each word is cut into groups of letters, each with its phones. These transcriptions were written by a model. */
const TRAINING: readonly string[] = [
  "s:S i:IH ng:NG",
  "r:R i:IH ng:NG",
  "l:L o:AO ng:NG",
  "h:H a:AE ng:NG er:ER",
  "f:F i:IH ng:NG+G er:ER",
  "g:JH i:IH n:N g:JH er:ER",
  "i:IH n:N g:G r:R e:EH ss:S",
  "g:G i:IH f:F t:T",
  "g:G a:AE s:S",
  "th:TH i:IH n:N",
  "t:T e:EH n:N",
  "sh:SH e:EH ll:L",
  "k:K i:IH t:T",
];

const counts = new Map<string, number>();
for (const group of TRAINING.flatMap((word) => word.split(" "))) counts.set(group, (counts.get(group) ?? 0) + 1);
const total: number = [...counts.values()].reduce((sum, count) => sum + count);

// A weight is the negative logarithm of a probability, so that weights add where probabilities multiply.
const groups = Array.from(counts, ([group, count]): SymbolPair<string, Phone> => {
  const [letters, names] = group.split(":");
  return [[...letters], sounds(names), -Math.log(count / total)];
});
const guesses: Fst<string, Phone> = closure(fromSymbols(groups, { lower: phones }));

// No training word shows that n is said as ŋ before k. A rule over phones adds that.
const velar: Fst<Phone, Phone> = fromSymbols([[sounds("N"), sounds("NG")]], { upper: phones, lower: phones });
const assimilation: Fst<Phone, Phone> = rewrite(velar, { right: acceptor([sounds("K")], phones) });
const model: Fst<string, Phone> = minimize(compose(guesses, assimilation));

const aligner = new Lookup(model, "upper");
for (const word of process.argv.length > 2 ? process.argv.slice(2) : ["think", "singer"]) {
  // Normalized, the paths for one word give the probability of each reading of that word.
  const readings = bestStrings(normalize(compose(fromStrings([word]), model)), 3);
  console.log(readings.length > 0 ? word : `${word} has a letter that no training word has`);
  for (const { symbols, weight } of readings) {
    const pairs = aligner.align(word, symbols) ?? [];
    const shown = pairs
      .filter(({ upper, lower }) => upper !== "" || lower !== "")
      .map(({ upper, lower }) => `${upper}:${typeof lower === "string" ? "" : lower.name}`);
    console.log(`  ${Math.exp(-weight).toFixed(2)} /${symbols.map(({ ipa }) => ipa).join("")}/ ${shown.join(" ")}`);
  }
}
