# The forms are model-written.
Tests:
  Verbs:
    walk+s: walks
    watch+s: [watches, ~watchs]
    try+s: [tries, ~trys]
    play+ed: [played, ~plaied]
    try+ed: tried
    try+ing: [trying, ~triing]
    stop+ed: [stopped, ~stoped]
    stop+s: stops
    open+ing: [opening, ~openning]
    bake+ed: [baked, ~bakeed]
    bake+ing: [baking, ~bakeing]
    agree+ed: agreed
    agree+ing: agreeing
    tie+ed: tied
    tie+ing: [tying, ~tieing]
  Adjectives:
    big+er: [bigger, ~biger]
    happy+est: happiest
    wise+er: wiser
  Derivation:
    bake+er+s: bakers
    re+open+ed: [reopened, ~ropened]
    re+try+s: retries
    un+happy+ness: unhappiness
    un+wise: unwise
