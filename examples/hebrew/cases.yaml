Tests:
  B1:
    "g.m.r+B1+past+3sg.m (FINISH)": [gamar, ~gmar]
    "g.m.r+B1+past+2sg.f (FINISH)": gamart
    "g.m.r+B1+past+3pl (FINISH)": [gamru, ~gamaru]
    "g.m.r+B1+future+3pl (FINISH)": [jigmeru, ~jigamru, ~jigameru]
    "g.m.r+B1+present+sg.f (FINISH)": [gomeret, ~gomret]
    "n.d.d+B1+present+pl.m (WANDER)": [nodedim, ~noddim]
  Other classes:
    "g.m.r+B2+future+3pl (BE FINISHED)": jigamru
    "t.r.g.m+B3+past+3sg.m (TRANSLATE)": tirgem
    "k.t.v+B1+past+1sg (UNKNOWN)": katavti
