# Fission in Tamazight Berber: one agreement node is spelled out by up to three items, as in t-dawa-n-t, "you (f. pl.) cure".
# The paradigm is the one known from Noyer's work on fission. It is model-written, and has not been checked against that source.

features agr pl fem
feature person = 1 2 3

roots Verb = [+dawa]
node Agr = [+agr person=1 ±pl] [+agr {person=2, person=3} ±pl ±fem]

input Verb Agr

/dawa/  [+dawa]

/t-/    [person=3 -pl +fem]
/n-/    [person=1 +pl]
/-ɣ/    [person=1]
/-m/    [person=2 +pl -fem]  deletes [+pl -fem]
/-d/    [person=2 -pl +fem]  deletes [-pl +fem]
/-d/    [person=2 -pl]  deletes [-pl]
/-n/    [+pl]
/i-/    [person=3 -pl]
/t-/    [person=2]
/-t/    [+fem]
