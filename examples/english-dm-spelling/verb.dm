# Regular English verbs, and go. A suffix starts with ^, so that the spelling rules can see its edge.
# The forms are those of standard English spelling, and the cases are model-labelled.
features tense past part agr 3 sg
roots V = [+go] [+kiss] [+love] [+play] [+stop] [+try] [+walk]
node T = [+tense ±past ±part]
node Agr = [+agr ±3 ±sg]
input V T Agr

/went/ [+go] before [+past -part]
/gone/ [+go] before [+past +part]
/go/ [+go]
/kiss/ [+kiss]
/love/ [+love]
/play/ [+play]
/stop/ [+stop]
/try/ [+try]
/walk/ [+walk]

/∅/ [+past] after [+go]
/-^ed/ [+past]
/-^ing/ [+part -past]
/-^s/ [+3 +sg] after [-past -part]
