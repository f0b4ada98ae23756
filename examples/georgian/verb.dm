# Georgian agreement with singular arguments, after Trommer. An object prefix blocks the subject's v-.
# What looks like fusion is a zero item for first-person subjects next to a second-person object.

features subj obj 1 3

roots Verb = [+xatav]
node Object = [+obj -1 {-3, +3}]
node Subject = [+subj {+1 -3, -1 +3}]

input Verb Object Subject

/∅/      [+subj +1]  after [+obj -1 -3]
/g-/     [+obj -1 -3]
/v-/     [+subj +1]
/-s/     [+subj +3]
/xatav/  [+xatav]
