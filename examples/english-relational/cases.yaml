Tests:
  Plurals:
    fox+s: [foxes, ~foxs]
    church+s: churches
    cry+s: [cries, ~crys, ~cris]
    cat+s: [cats, ~cates]
    piano+s: [pianoes, pianos]
    boy+s: [boys, ~boies]
    horse+s: horses
  Singulars:
    cake: cake
    cry: cry
