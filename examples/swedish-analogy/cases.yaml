Tests:
  Apophony:
    "sitta [form:past, series:i-a-u]": satt
    "sitta [form:supine, series:i-a-u]": suttit
    "fara [form:past, series:a-o-a]": for
    "fara [form:supine, series:a-o-a]": [farit, ~furit]
