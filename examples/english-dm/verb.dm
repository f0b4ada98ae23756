# English verbs, with no fusion of tense and agreement. "Prove" and "steal" are Trommer's examples; the other forms are
# those of standard English. "You" counts as plural.

features tense part past agr 3 sg

roots Verb = [+prove] [+love] [+take] [+walk] [+sing] [+ring] [+begin] [+steal] [+speak] [+keep] [+sleep] [+put] [+go] [+be]
node Tense = [+tense ±past]
node Agr = [+agr ±3 ±sg]
node Participle = [+part ±past]

input Verb (Tense Agr | Participle)

# "Be" sees agreement across tense.
/was/    [+be]  before [+tense +past]  before ... [+sg]
/were/   [+be]  before [+tense +past]
/is/     [+be]  before ... [+3 +sg]
/am/     [+be]  before ... [+sg]
/are/    [+be]  before [+tense]
/be/     [+be]
/wen/    [+go]  before [+tense +past]
/go/     [+go]

/prove/ [+prove]   /love/ [+love]     /take/ [+take]   /walk/ [+walk]
/sing/ [+sing]     /ring/ [+ring]     /begin/ [+begin] /steal/ [+steal]
/speak/ [+speak]   /keep/ [+keep]     /sleep/ [+sleep] /put/ [+put]

# Some suffixes go with a stem as it is inserted, and not with its root.
/-t/     [+past]  after {/wen/, /keep/, /sleep/}
/-ne/    [+part +past]  after /go/
/-en/    [+part +past]  after {+take, +steal, +speak, +be}
/∅/      [+past]  after {+take, +sing, +ring, +begin, +steal, +speak, +put, +be}
/-ed/    [+past]
/-ing/   [+part -past]
/∅/      [+3 +sg]  after [+tense -past]  after ... /is/
/-s/     [+3 +sg]  after [+tense -past]

readjust /i/ -> /a/       in {+sing, +ring, +begin}  before [+tense +past]
readjust /i/ -> /u/       in {+sing, +ring, +begin}  before [+part +past]
readjust /ake/ -> /ook/   in [+take]  before [+tense +past]
readjust /ea/ -> /o/      in {+steal, +speak}  before [+past]
readjust /∅/ -> /e/       in {+steal, +speak}  before [+tense +past]
readjust /ee/ -> /e/      in {+keep, +sleep}  before [+past]

# Spelling, which a real grammar would leave to a file of two-level rules.
readjust /e/ -> /∅/       in {/prove/, /love/, /take/}  before [{+part, +past}]
readjust /t/ -> /tt/      in [+put]  before [+part -past]
readjust /n/ -> /nn/      in [+begin]  before [+part -past]
readjust /s/ -> /es/      in /-s/  after ... [+go]
