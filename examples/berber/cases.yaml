Tests:
  Three items for one node:
    "[+dawa] [+agr person=2 +pl +fem]": tdawant
  Two:
    "[+dawa] [+agr person=2 +pl -fem]": [tdawam, ~tdawamn]
    "[+dawa] [+agr person=2 -pl -fem]": tdawad
    "[+dawa] [+agr person=2 -pl +fem]": [tdawad, ~tdawadt]
    "[+dawa] [+agr person=3 +pl +fem]": dawant
  One:
    "[+dawa] [+agr person=1 -pl]": dawaɣ
    "[+dawa] [+agr person=1 +pl]": [ndawa, ~ndawan]
    "[+dawa] [+agr person=3 -pl -fem]": idawa
    "[+dawa] [+agr person=3 -pl +fem]": [tdawa, ~tdawat]
    "[+dawa] [+agr person=3 +pl -fem]": dawan
