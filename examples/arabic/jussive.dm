# The jussive of Classical Arabic, after Trommer. The second person is [-1 -3].

features agr 1 3 pl dl

roots Verb = [+aktub]
node Agr = [+agr {+1 -3, -1 -3, -1 +3} {-pl -dl, +pl +dl, +pl -dl}]

input Verb Agr

/∅/      [+1 -3 +pl +dl]  deletes [+dl]    # impoverishment: the first person has no dual
/ʔ-/     [+1 -3 -pl]
/n-/     [+1 -3 +pl]
/t-/     [-1 -3]
/y-/     [+3]
/-aa/    [+pl +dl]                         # fission: person and number are spelled out apart
/-uu/    [+pl]
/aktub/  [+aktub]
