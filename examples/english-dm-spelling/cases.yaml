Tests:
  Past:
    "[+try] [+tense +past -part] [+agr +3 +sg]": [tried, ~tryed]
    "[+play] [+tense +past -part] [+agr +3 +sg]": [played, ~plaied]
    "[+love] [+tense +past -part] [+agr +3 +sg]": [loved, ~loveed]
    "[+stop] [+tense +past -part] [+agr +3 +sg]": [stopped, ~stoped]
    "[+go] [+tense +past -part] [+agr +3 +sg]": [went, ~goed]
  Present, with the features in another order:
    "[+try] [-part -past +tense] [+sg +3 +agr]": tries
    "[+kiss] [-part -past +tense] [+sg +3 +agr]": kisses
    "[+go] [-part -past +tense] [+sg +3 +agr]": goes
    "[+walk] [-part -past +tense] [+sg +3 +agr]": walks
  Participle:
    "[+try] [+tense -past +part] [+agr +3 +sg]": [trying, ~triing]
    "[+love] [+tense -past +part] [+agr +3 +sg]": loving
    "[+stop] [+tense -past +part] [+agr +3 +sg]": stopping
