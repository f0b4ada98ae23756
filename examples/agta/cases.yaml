Tests:
  Plurals:
    "takki+plural (LEG)": [taktakki, ~bartakki]
    "bari+plural (BODY)": barbari
    "wutu+plural (UNKNOWN)": wutwutu
