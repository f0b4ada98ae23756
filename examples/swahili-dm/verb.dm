# The Swahili verb, from the root outward: extensions, mood, object, tense, subject, negation.
# It has null exponents, and allomorphs that look inward (after) and outward (before).

features caus pass mood sbjv obj subj neg tense 1 2 pl mid
feature time = present past future

roots Verb = [+pik -mid] [+fung -mid] [+som +mid] [+pend +mid]
node Causative = [+caus]
node Passive = [+pass]
node Indicative = [+mood -sbjv]
node Subjunctive = [+mood +sbjv]
node Object = [+obj {+1 -2, -1 +2, -1 -2} -pl] [+obj +1 -2 +pl] [+obj -1 -2 +pl]
node Tense = [+tense {time=present, time=past, time=future} -neg]
node NegativeTense = [+tense {time=past, time=future} +neg]
node Subject = [+subj {+1 -2, -1 +2, -1 -2} ±pl]
node Negation = [+neg]

input Verb Causative? (Passive Indicative | Indicative Object?) (Tense Subject | NegativeTense Subject Negation)
input Verb Causative? (Passive Subjunctive | Subjunctive Object?) Subject

/pik/   [+pik]
/fung/  [+fung]
/som/   [+som]
/pend/  [+pend]

/-esh/  [+caus]  after [+mid]                 # harmony with a mid vowel in the root
/-ish/  [+caus]
/-w/    [+pass]
/-e/    [+mood +sbjv]
/-a/    [+mood]

/tu-/  [+obj +1 +pl]
/wa-/  [+obj -2 +pl]
/ni-/  [+obj +1]
/ku-/  [+obj +2]
/m-/   [+obj]

/ku-/  [+tense time=past +neg]
/li-/  [+tense time=past]
/na-/  [+tense time=present]
/ta-/  [+tense time=future]

/∅/    [+subj -1 -2 -pl]  before [+neg]       # ha- swallows the a- of the third person
/si-/  [+subj +1 -pl]     before [+neg]
/tu-/  [+subj +1 +pl]
/m-/   [+subj +2 +pl]
/wa-/  [+subj -2 +pl]
/ni-/  [+subj +1]
/u-/   [+subj +2]
/a-/   [+subj]

/∅/    [+neg]  after [+subj +1 -pl]           # si- is negative by itself
/h-/   [+neg]  after [+subj +2 -pl]
/ha-/  [+neg]  after [+subj]
