# Theme vowels in Ancient Greek, after Trommer. They consume the root's class, whatever its gender.

features fem num pl
feature class = o a

roots Noun = [+log class=o -fem] [+nos class=o +fem] [+chor class=a +fem] [+polit class=a -fem]
node Number = [+num +pl]

input Noun Number

/log/    [+log]
/nos/    [+nos]
/chor/   [+chor]
/polit/  [+polit]

/-o/  [class=o]
/-a/  [class=a]
/-i/  [+pl]
