Tests:
  To cut:
    "picena+3sg+simple (CUT)": picno?
    "picena+3pl+simple (CUT)": ["wepceno?", "~wepicno?"]
    "picena+3sg+progressive (CUT)": picnano?
  To lick:
    "netale+3sg+simple (LICK)": netlo?
    "netale+3pl+simple (LICK)": wentalo?
    "netale+3sg+progressive (LICK)": netleno?
