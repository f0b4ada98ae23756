# Potawatomi "see" with a third-person object. The plural -uk is bled by -mn, though tense stands between them.
# nwapmamnapun, against *nwapmamnapuninuk, is Trommer's (22), after Halle and Marantz. The other forms are model-written
# on its pattern, and have not been checked against a description of the language.

features subj obj 1 2 pl tense preterit theme

roots Verb = [+wapm]
node Theme = [+theme]
node Subject = [+subj {+1 -2, -1 +2} ±pl] [+subj +1 +2 +pl]
node Tense = [+tense ±preterit]
node Object = [+obj ±pl]

input Verb Theme Subject Tense Object

/wapm/    [+wapm]
/-a/      [+theme]

/-mn/     [+subj +1 +pl]  deletes [+pl]
/-m/      [+subj +pl]  before [+preterit]  deletes [+pl]
/-wa/     [+subj +pl]  deletes [+pl]
/k-/      [+subj +2]
/n-/      [+subj +1]

/-wapun/  [+preterit]

/∅/       [+obj +pl]  after ... /-mn/
/-uk/     [+obj +pl]

readjust /w/ -> /∅/   in /-wapun/  after /-mn/
readjust /∅/ -> /in/  in /-wapun/  before [+obj +pl]  after [{-pl, -1}]
readjust /u/ -> /∅/   in /-uk/  after [-preterit]
