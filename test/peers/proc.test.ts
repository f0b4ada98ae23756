import { describe, expect, test } from "vitest";
import { folderWith, run, STAND_IN } from "../support/command";

const FILES = {
  pairs: `cat:cat<n><sg>\t1
cats:cat<n><pl>\t1
cats:cat<v><p3>\t2.5
cats:cat<v><x>\t2.5
cats:cat<a>\t0.123456789
Paris:Paris<np>
paris:pari<n><pl>
iPod:iPod<n>
a:a<det>
a-b:ab<n>
I:prpers<prn>
dont:do<v>+not<adv>
do:do<v>
not:not<adv>
take:take<v>
in front:in front<pr>
.:.<sent>
/:/<sym>
éa:éßa<n>
colour:color<n>\t2
color:color<n>\t1
kolor:color<n>\t1
plus:plus+N+Sg
UNs:UN<n><pl>
arab:Arab<n>
`,
  tags: "<n> <sg> <pl> <v> <p3> <x> <a> <np> <det> <prn> <adv> <pr> <sent> <sym> +N +Sg ".replaceAll(" ", "\n"),
  // The real tool never ends on some input that lacks the last line feed.
  text: String.raw`cats Cats CATS CAts CaTS cATS, A I A-b Paris PARIS IPod Dont DONT. ÉA Plus PLUS zz Zz catsdo
In Front in front in[b]front a\/a \^ \[ [x\]y^$] ca[]t [[t:b]]cat[[/]] cat[].[
]
`,
  units: String.raw`^cat<n><pl>$ ^Cat<n><pl>$ ^CAT<n><pl>$ ^cAT<n><pl>$ ^color<n>$ ^Color<n>$ ^A<det>$ ^Prpers<prn>$
^zz<n><q>$ ^zz$ ^*zz$ ^*zz<n>$ ^@zz<n>$ ^#zz<n>$ ^$ ^z\/z<n>$ ^\/<sym>$ ^PARIS<np>$ ^plus+N+Sg$ x [a^b$] \^
^do<v>+not<adv>$ ^Cat<n><sg>+a<det>$ ^a<det>+zz<n>+a<det>$ ^take<v># out$ ^zz<v># out$ ^a<det>+$ ^UN<n><pl>$ ^Arab<n>$
`,
};
const BUILD = `hfst-strings2fst -j -m tags pairs >m; hfst-fst2fst -w m >analyzer; hfst-fst2fst -O m >unweighted
hfst-invert m | hfst-fst2fst -w >generator`;

/** Runs a command line with the real tool, and again with the stand-in after each "%". */
function compare(command) {
  const [real, ours] = ["timeout 5 ", `${STAND_IN} `].map((prefix) => {
    const { stdout, status } = run("bash", ["--norc", "-c", `${BUILD}\n${command.replaceAll("%", prefix)}`], {
      cwd: folderWith(FILES),
    });
    return { stdout, status };
  });
  expect(ours).toEqual(real);
  return real;
}

describe("the stand-in for hfst-proc prints the real tool's bytes", () => {
  test.each([
    ...["", "-a -w", "-c", "-c -w", "-w -c", "-N 1", "-w -N 2", "--weight-classes 3", "-W -q"].map(
      (flags) => `%hfst-proc ${flags} analyzer <text`,
    ),
    // Equal weights are ordered by the machine's symbol table, which here is not the alphabet.
    String.raw`printf 'z:z\na:z\na:ba\na:b\na:ya\n' | hfst-strings2fst -j | hfst-fst2fst -w >ties; echo a | %hfst-proc ties`,
    "%hfst-proc -W unweighted text",
    "%hfst-apertium-proc analyzer text out && cat out",
    ...["-g", "-n", "-d", "-g -c", "-g -w", "-g -W -N 1", "-g --weight-classes 1"].map(
      (flags) => `%hfst-proc ${flags} generator units`,
    ),
    String.raw`printf 'a\n\0cat[][\n]\0' | %hfst-proc -z analyzer`,
    String.raw`printf 'a \0cat\n' | %hfst-proc analyzer`,
    String.raw`printf '^a<det>$\0^do<v>$\0' | %hfst-proc -g -z generator`,
  ])("%s", (command) => {
    const { stdout, status } = compare(command);
    expect(status).toBe(0);
    expect(stdout).toContain("a");
  });

  test.each([
    ...[..."/$^]@{}<>["].map((sign) => `echo 'a ${sign} a' | %hfst-proc analyzer`),
    "echo '^a<det>' | %hfst-proc -g generator",
    "%hfst-proc -N 0 analyzer text",
    "%hfst-proc -g -n generator units >log",
    "%hfst-proc m text",
  ])("and fails with it: %s", (command) => {
    expect(compare(command).status).toBe(1);
  });
});
