# The forms are model-written.
Tests:
  Nonpast:
    kak+Ru: [kaku, ~kakru]
    tabe+Ru: [taberu, ~tabeu]
    kaw+Ru: [kau, ~kawu]
    mat+Ru: [matsu, ~matu]
    hanas+Ru: hanasu
  Past:
    kak+Ta: [kaita, ~kakta]
    oyog+Ta: [oyoida, ~oyoita]
    yom+Ta: yonda
    asob+Ta: asonda
    shin+Ta: shinda
    tor+Ta: totta
    kaw+Ta: katta
    kat+Ta: katta
    hanas+Ta: [hanashita, ~hanasita, ~hanasta]
    mi+Ta: mita
  Polite:
    kak+Imas+Ru: kakimasu
    mat+Imas+Ta: [machimashita, ~matimashita]
    hanas+Imas+en: hanashimasen
    kaw+Imas+Ru: kaimasu
    tabe+Imas+Ru: tabemasu
  Other forms:
    yom+Te: yonde
    mat+Reba: mateba
    mi+Reba: mireba
    kaw+You: kaou
    tabe+You: tabeyou
  Stacked suffixes:
    kaw+Ana+i: [kawanai, ~kaanai]
    mi+Ana+katta: minakatta
    kak+Sase+Ru: kakaseru
    kaw+Rare+Ta: kawareta
    tabe+Sase+Rare+Ita+kuna+katta: tabesaseraretakunakatta
