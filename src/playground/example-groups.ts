/** Each folder of `examples/` under its formalism, with what it shows. */
export const EXAMPLE_GROUPS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "Lexicons and two-level rules": {
    english: "Two-level rules mend English spelling where a stem meets its ending.",
    "turkish-harmony": "Turkish suffixes take their vowels from the stem, and a flag diacritic remembers a possessor.",
    "indonesian-lexd": "Patterns in lexd put circumfixes round Indonesian roots, and infixes inside them.",
  },
  "Replace rules": {
    "finnish-xfst": "A cascade of replace rules gives Finnish consonant gradation and vowel harmony.",
  },
  "KIMMO tables": {
    "y-change": "Barton's spelling rule as a state table: spy+s gives spies.",
    sat: "Generating a word solves a Boolean formula, which shows why two-level rules can be hard.",
  },
  "Distributed Morphology": {
    "english-dm": "Vocabulary items compete to spell out English tense and agreement.",
    "english-dm-spelling": "Distributed Morphology picks the English suffixes, and two-level rules spell them.",
    arabic: "Prefixes and suffixes share out person, gender and number in the Classical Arabic jussive.",
    berber: "Fission in Tamazight Berber: up to three items spell out one agreement node.",
    georgian: "In Georgian agreement, an object prefix blocks the subject's v-.",
    greek: "Ancient Greek theme vowels consume the root's class, whatever its gender.",
    potawatomi: "One Potawatomi suffix bleeds another, though tense stands between them.",
    "swahili-dm": "The Swahili verb has null exponents, and allomorphs that look inward and outward.",
  },
  "Prosodic morphology": {
    hebrew: "Hebrew verb stems take their shapes from syllables, not templates.",
    "hebrew-verbs": "The Modern Hebrew verb at large, with a file of roots and a guess at any other root.",
    tonkawa: "A Tonkawa stem vowel surfaces only where a syllable needs it.",
    agta: "Agta plurals repeat the first three segments of any root, known or not.",
  },
  "Relational morphology": {
    "english-relational": "English plurals as a relation, in which any one rule is enough to license a pair.",
    "english-inflection": "English verbs, adjectives and nouns by relational rules, with a little derivation.",
    "japanese-relational": "Japanese consonant and vowel stems take their endings by relational rules.",
  },
  "Analogical morphology": {
    "english-analogy": "Analogies make English plurals, and a prefix that can repeat without end.",
    "greek-analogy": "A repeated variable copies the first consonant in the Ancient Greek perfect.",
    "swedish-analogy": "Swedish strong verbs change their vowel, though no vowel belongs to one tense.",
  },
};
