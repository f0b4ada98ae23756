Tests:
  Affirmative:
    "[+pend +mid] [+mood -sbjv] [+obj -1 +2 -pl] [+tense time=present -neg] [+subj +1 -2 -pl]": ninakupenda
    "[+som +mid] [+caus] [+pass] [+mood -sbjv] [+tense time=past -neg] [+subj -1 -2 +pl]": [walisomeshwa, ~walisomishwa]
    "[+pik -mid] [+mood +sbjv] [+subj +1 -2 +pl]": tupike
  Negative:
    "[+som +mid] [+mood -sbjv] [+tense time=past +neg] [+subj +1 -2 -pl] [+neg]": [sikusoma, ~hanikusoma]
    "[+som +mid] [+mood -sbjv] [+tense time=future +neg] [+subj -1 +2 -pl] [+neg]": hutasoma
    "[+pik -mid] [+mood -sbjv] [+tense time=future +neg] [+subj -1 -2 -pl] [+neg]": [hatapika, ~haatapika]
    "[+fung -mid] [+caus] [+mood -sbjv] [+obj -1 -2 -pl] [+tense time=future +neg] [+subj +1 -2 +pl] [+neg]": hatutamfungisha
