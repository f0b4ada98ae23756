Tests:
  Present:
    "[+prove] [+tense -past] [+agr +3 +sg]": proves
    "[+take] [+tense -past] [+agr +3 +sg]": takes
  Past:
    "[+prove] [+tense +past] [+agr +3 +sg]": [proved, ~provesd, ~proveds]
    "[+prove] [+tense +past] [+agr +3 -sg]": proved
    "[+prove] [+tense +past] [+agr -3 +sg]": proved
    "[+prove] [+tense +past] [+agr -3 -sg]": proved
  Be:
    "[+be] [+tense +past] [+agr +3 +sg]": was
    "[+be] [+tense +past] [+agr +3 -sg]": were
    "[+be] [+tense -past] [+agr +3 +sg]": [is, ~iss]
    "[+be] [+tense -past] [+agr -3 +sg]": am
    "[+be] [+tense -past] [+agr -3 -sg]": are
    "[+be] [+part +past]": been
  Readjustment:
    "[+sing] [+tense +past] [+agr +3 +sg]": [sang, ~sanged]
    "[+begin] [+part +past]": begun
    "[+steal] [+tense +past] [+agr +3 +sg]": stole
    "[+steal] [+part +past]": stolen
    "[+take] [+part +past]": taken
    "[+take] [+part -past]": taking
    "[+sleep] [+part +past]": slept
  Suppletion:
    "[+go] [+tense +past] [+agr +3 +sg]": went
    "[+go] [+tense -past] [+agr +3 +sg]": goes
    "[+go] [+part +past]": gone
