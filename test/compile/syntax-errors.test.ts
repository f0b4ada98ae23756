import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { declarationsIn } from "../../compile/editor/names";
import { syntaxErrors } from "../../compile/editor/syntax-errors";
import { sourcesAt } from "../../src/node/project";
import { contextFor } from "../../src/options";
import { EXAMPLES } from "../support/examples";

test.each(EXAMPLES.map(({ name }) => name))(
  "%s has an outline, and syntax errors only once it is broken",
  (example) => {
    const sources = sourcesAt(`examples/${example}`).map((name) => ({ name, text: readFileSync(name, "utf8") }));
    expect(syntaxErrors(sources, contextFor(sources, {}))).toEqual([]);
    for (const source of sources) {
      // A list of roots declares no name.
      expect(declarationsIn(source).length > 0).toBe(!source.name.endsWith("roots.cuf"));
      const broken = sources.map((other) => (other === source ? { ...source, text: `) ]\n${source.text}` } : other));
      expect(syntaxErrors(broken, contextFor(broken, {}))[0]).toMatchObject({ file: source.name, line: 1 });
    }
  },
);
