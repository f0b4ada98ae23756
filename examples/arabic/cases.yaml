Tests:
  First person:
    "[+aktub] [+agr +1 -3 -pl -dl]": [ʔaktub, ~aktub]
    "[+aktub] [+agr +1 -3 +pl +dl]": [naktub, ~naktubaa]
    "[+aktub] [+agr +1 -3 +pl -dl]": [naktub, ~naktubuu]
  Second person:
    "[+aktub] [+agr -1 -3 -pl -dl]": taktub
    "[+aktub] [+agr -1 -3 +pl +dl]": [taktubaa, ~taktubaauu]
    "[+aktub] [+agr -1 -3 +pl -dl]": taktubuu
  Third person:
    "[+aktub] [+agr -1 +3 -pl -dl]": yaktub
    "[+aktub] [+agr -1 +3 +pl +dl]": yaktubaa
    "[+aktub] [+agr -1 +3 +pl -dl]": yaktubuu
