# The forms are model-written, after the standard paradigms.
Tests:
  Spirants:
    "g.n.b+B1+future+3pl (STEAL)": [jignevu, ~jignebu]
    "g.n.b+B1+imperative+2sg.m (STEAL)": gnov
    "g.n.b+B1+imperative+2pl (STEAL)": ginvu
    "g.n.b+B2+infinitive (STEAL)": lehiganev
    "b.l.b.l+B3+present+sg.f (CONFUSE)": mevalbelet
  Metathesis:
    "s.d.r+B7+past+3sg.m (UNKNOWN)": [histader, ~hitsader]
    "z.m.n+B7+past+1pl (UNKNOWN)": hizdamanu
  Gutturals:
    "ħ.l.m+B1+future+3sg.m (DREAM)": jaxalom
    "ħ.l.m+B1+future+3pl (DREAM)": jaxalmu
    "p.t.ħ+B1+present+sg.m (OPEN)": poteax
    "p.t.ħ+B1+present+sg.f (OPEN)": potaxat
    "p.t.ħ+B1+future+1sg (OPEN)": "?eftax"
  Weak roots:
    "ń.p.l+B1+future+3sg.m (FALL)": jipol
    "ń.p.l+B5+past+1sg (FALL)": hipalti
    "y.l.d+B1+infinitive (BEAR)": laledet
    "y.l.d+B2+future+3sg.m (BEAR)": jivaled
    "q.v.y+B3+past+3sg.f (UNKNOWN)": kivta
  Hollow and geminate roots:
    "š.u.b+B1+future+3pl (RETURN)": jašuvu
    "š.u.b+B5+past+3sg.m (RETURN)": hešiv
    "n.d.d+B1+present+pl.m (WANDER)": [nodedim, ~noddim]
    "g.n.n+B5e+past+3pl (UNKNOWN)": hegenu
