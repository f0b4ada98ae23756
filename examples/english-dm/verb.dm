# English has one place for tense and agreement, with no fusion: -s needs a tense that is not past.

features tense past agr 3 sg

roots Verb = [+prove] [+love] [+take]
node Tense = [+tense ±past]
node Agr = [+agr ±3 ±sg]

input Verb Tense Agr

/took/   [+take]  before [+past]
/take/   [+take]
/prove/  [+prove]
/love/   [+love]

/∅/      [+tense +past]  after [+take]
/-d/     [+tense +past]
/-s/     [+3 +sg]  after [+tense -past]
