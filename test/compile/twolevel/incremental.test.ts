import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { ClassAlgebra } from "../../../compile/twolevel/twolc/class-algebra";
import { CompileCache, check } from "../../../src";
import { RuleThreads } from "../../../src/node/threads/rule-threads";
import { grammar, outputs } from "../../support/grammars";
import { forAll, stringsOver } from "../../support/machines";
import { lexcGrammars, twolcGrammars } from "../../support/random-rules";

const outcome = (morphology) => [Buffer.from(morphology.save()).toString("base64"), morphology.warnings];
const sourcesOf = (files) => Object.entries(files).map(([name, text]) => ({ name, text }));

/** A rule file, and then the same with the rules of another added, with those alone, and as it was. */
function edits(twol, other) {
  const added = other.slice(other.indexOf('"rule 0"')).replaceAll('"rule', '"added');
  return [twol, twol + added, twol.slice(0, twol.indexOf('"rule 0"')) + added, twol];
}

test("after each edit, a cached compilation has the bytes and warnings of a plain one, and check has its warnings", () => {
  forAll(
    [lexcGrammars, lexcGrammars, twolcGrammars, twolcGrammars, fc.boolean()],
    (lexc, otherLexc, twol, otherTwol, resolve) => {
      const cache = new CompileCache();
      for (const [round, rules] of edits(twol, otherTwol).entries()) {
        const files = { "a.lexc": round < 2 ? lexc : otherLexc, "a.twol": rules };
        const plain = grammar(files, { resolve });
        if (round % 2 === 1) expect(check(sourcesOf(files), { resolve, cache })).toEqual(plain.warnings);
        expect(outcome(grammar(files, { resolve, cache }))).toEqual(outcome(plain));
      }
    },
    40,
  );
});

/** Gives the other threads a head start, which a small lexicon would not. */
class PatientThreads extends RuleThreads {
  finish(source, jobs) {
    const { statuses } = this.teams.get(source).jobs;
    Atomics.wait(statuses, jobs.count - 1, 0, 20_000);
    return super.finish(source, jobs);
  }
}

function threaded(files, options = {}) {
  const helpers = new PatientThreads(() => 2);
  try {
    return { morphology: grammar(files, { ...options, helpers }), jobsDone: helpers.jobsDone };
  } finally {
    helpers.stop();
  }
}

test("rules that other threads compile give the bytes and warnings of a plain compilation", () => {
  forAll(
    [lexcGrammars, twolcGrammars, twolcGrammars, fc.boolean()],
    (lexc, twol, other, resolve) => {
      const files = { "a.lexc": lexc, "a.twol": edits(twol, other)[1] };
      const { morphology, jobsDone } = threaded(files, { resolve });
      expect(jobsDone).toBeGreaterThan(0);
      expect(outcome(morphology)).toEqual(outcome(grammar(files, { resolve })));
    },
    12,
  );
});

test("a limit that another thread meets is reported as without it", () => {
  const files = { "a.twol": 'Alphabet a b a:b ; Rules "far" a:b => a ?^12 _ ;' };
  expect(() => threaded(files, { maxStates: 100 })).toThrow("determinization passed the limit maxStates = 100");
});

const RULES = 'Alphabet a b c a:b b:c ;\nRules\n"one" a:b <=> c _ ; b _ a ;\n"two" b:c <=> _ c ; c _ ;\n';

test("each context is compiled once, an edit compiles only its new ones, and check only those that may conflict", () => {
  const compiled = vi.spyOn(ClassAlgebra.prototype, "places");
  const contextsIn = (work) => {
    compiled.mockClear();
    work();
    return compiled.mock.calls.length;
  };
  const cache = new CompileCache();
  expect(contextsIn(() => grammar({ "a.twol": RULES }, { cache }))).toBe(3);
  expect(contextsIn(() => grammar({ "a.twol": `! moved\n${RULES.replace("b _ a", "b _ b")}` }, { cache }))).toBe(1);
  expect(contextsIn(() => check(sourcesOf({ "a.twol": RULES })))).toBe(0);
  compiled.mockRestore();
});

test("answers on demand are those of the whole machine", () => {
  let answered = 0;
  const scripts = fc.constantFrom(undefined, "regex b -> c c || _ .#. ;", "regex ~$[a a] ;");
  forAll(
    [lexcGrammars, twolcGrammars, scripts, fc.boolean()],
    (lexc, twol, script, hasRules) => {
      const files = { "a.lexc": lexc, ...(hasRules && { "a.twol": twol }), ...(script && { "b.xfst": script }) };
      const steps = [];
      const onDemand = grammar(files, { maxResults: 50, onDemand: true, onProgress: (step) => steps.push(step) });
      const whole = grammar(files, { maxResults: 50 });
      for (const input of stringsOver("abcz", 2)) {
        for (const direction of ["analyze", "generate"]) {
          const answer = onDemand[direction](input);
          expect(answer).toEqual(whole[direction](input));
          if (Object.keys(files).length > 1 && !steps.some((step) => step.startsWith("applying")))
            answered += answer.length;
        }
      }
    },
    100,
  );
  expect(answered).toBeGreaterThan(200);
});

test("on demand, a symbol that the rules leave no word with does not change how an input is split", () => {
  const files = {
    "a.lexc": "Multichar_Symbols ab\nLEXICON Root\nab:x # ;\n< a b > # ;",
    "a.twol": 'Alphabet a b x ; Rules "no x" x:x /<= _ ;',
  };
  expect(outputs(grammar(files, { onDemand: true }).generate("ab"))).toEqual(["ab"]);
});

test("on demand, the machine is composed once many words have been asked", () => {
  const steps = [];
  const files = { "a.lexc": "LEXICON Root\na Root ;\nc Root ;\n# ;", "a.twol": RULES };
  const morphology = grammar(files, { onDemand: true, onProgress: (step) => steps.push(step) });
  const isComposed = () => steps.some((step) => step.startsWith("applying"));
  expect([outputs(morphology.generate("ca")), isComposed()]).toEqual([["cb"], false]);
  for (let count = 0; count < 2000; count++) morphology.generate("caca");
  expect([outputs(morphology.generate("ca")), isComposed()]).toEqual([["cb"], true]);
});
