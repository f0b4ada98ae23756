Tests:
  We saw them, and we saw him:
    "[+wapm] [+theme] [+subj +1 -2 +pl] [+tense +preterit] [+obj +pl]": [nwapmamnapun, ~nwapmamnapuninuk]
    "[+wapm] [+theme] [+subj +1 -2 +pl] [+tense +preterit] [+obj -pl]": nwapmamnapun
  With no -mn, the plural shows:
    "[+wapm] [+theme] [+subj +1 -2 -pl] [+tense +preterit] [+obj +pl]": nwapmawapuninuk
    "[+wapm] [+theme] [+subj +1 -2 -pl] [+tense +preterit] [+obj -pl]": nwapmawapun
    "[+wapm] [+theme] [+subj -1 +2 +pl] [+tense +preterit] [+obj +pl]": kwapmamwapuninuk
    "[+wapm] [+theme] [+subj -1 +2 +pl] [+tense -preterit] [+obj +pl]": kwapmawak
    "[+wapm] [+theme] [+subj +1 +2 +pl] [+tense -preterit] [+obj +pl]": kwapmamn
