Tests:
  Agreement:
    "[+xatav] [+obj -1 +3] [+subj +1 -3]": vxatav
    "[+xatav] [+obj -1 +3] [+subj -1 +3]": xatavs
    "[+xatav] [+obj -1 -3] [+subj -1 +3]": gxatavs
    "[+xatav] [+obj -1 -3] [+subj +1 -3]": [gxatav, ~gvxatav, ~vgxatav]
