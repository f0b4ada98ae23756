Tests:
  Plurals:
    "cat [cat:n, number:plur, kin:no]": cats
    "fox [cat:n, number:plur, kin:no]": [foxes, ~foxs]
    "church [cat:n, number:plur, kin:no]": churches
    "city [cat:n, number:plur, kin:no]": [cities, ~citys]
    "boy [cat:n, number:plur, kin:no]": boys
