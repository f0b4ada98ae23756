Tests:
  Gradation:
    kukka+N+Sg+Gen: [kukan, ~kukkan]
    katu+N+Sg+Ine: kadussa
    ranta+N+Pl+Nom: rannat
    leipä+N+Sg+Gen: leivän
    kukka+N+Sg+Par: kukkaa
  Harmony:
    talo+N+Sg+Ine: [talossa, ~talossä]
    kylä+N+Sg+Ine: kylässä
