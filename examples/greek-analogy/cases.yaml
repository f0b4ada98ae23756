Tests:
  Perfect:
    "παιδευω [tense:perfect]": πεπαιδευκα
    "λυω [tense:perfect]": [λελυκα, ~πελυκα]
    "θυω [tense:perfect]": [τεθυκα, ~θεθυκα]
