Tests:
  Nouns:
    cat+N+Pl: cats
    boy+N+Pl: [boys, ~boies]
    city+N+Pl: [cities, ~citys]
    fox+N+Pl: [foxes, ~foxs]
    church+N+Pl: churches
    horse+N+Pl: horses
    mouse+N+Pl: [mice, ~mouses]
  Noun or verb:
    fly+N+Pl: flies
    fly+V+3Sg: flies
  Verbs:
    try+V+Prog: [trying, ~triing]
    bake+V+Prog: baking
    agree+V+Prog: agreeing
    agree+V+Past: agreed
    agree+V+PastPart: agreed
    hop+V+Prog: hopping
    hope+V+Prog: hoping
    visit+V+Prog: visiting
  Adjectives:
    big+A+Comp: [bigger, ~biger]
    happy+A+Sup: happiest
    large+A+Comp: larger
