Tests:
  Nominative plural:
    "[+log class=o -fem] [+num +pl]": [logoi, ~logai]
    "[+nos class=o +fem] [+num +pl]": nosoi
    "[+chor class=a +fem] [+num +pl]": [chorai, ~choroi]
    "[+polit class=a -fem] [+num +pl]": politai
