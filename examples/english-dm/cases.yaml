Tests:
  Present:
    "[+prove] [+tense -past] [+agr +3 +sg]": proves
    "[+take] [+tense -past] [+agr +3 +sg]": takes
  Past:
    "[+prove] [+tense +past] [+agr +3 +sg]": [proved, ~provesd, ~proveds]
    "[+prove] [+tense +past] [+agr +3 -sg]": proved
    "[+prove] [+tense +past] [+agr -3 +sg]": proved
    "[+prove] [+tense +past] [+agr -3 -sg]": proved
