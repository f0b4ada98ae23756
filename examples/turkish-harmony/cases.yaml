Tests:
  Harmony:
    ev+N+Pl+Nom: [evler, ~evlar]
    okul+N+Pl+Abl: okullardan
    göz+N+Px1Sg+Acc: gözümü
    kuş+N+Loc: kuşta
    kedi+N+Acc: kediyi
    kapı+N+Px1Sg+Loc: kapımda
  The n after a third-person possessor:
    kapı+N+Px3Sg+Loc: [kapısında, ~kapısıda]
    kedi+N+Px3Sg+Acc: kedisini
    kedi+N+Loc: [kedide, ~kedinde]
