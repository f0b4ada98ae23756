import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { EditorClient, uriOf } from "../../bench/editor-client";
import { CLI, folderWith } from "../support/command";

async function editing(files, opened) {
  const folder = folderWith(files);
  const editor = new EditorClient(CLI);
  onTestFinished(editor.stop);
  const path = (name) => join(folder, name);
  for (const name of opened) await editor.open(path(name), files[name]);
  const ask = (method, name, line, character) =>
    editor.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: uriOf(path(name)) },
      position: { line, character },
      context: { includeDeclaration: false },
    });
  const places = async (...question) =>
    (await ask(...question)).map(({ uri, range }) => `${basename(uri)}:${range.start.line}:${range.start.character}`);
  const shown = (name, count) => editor.diagnostics(path(name), ({ length }) => length === count);
  return { folder, ask, places, shown, edit: (name, text) => editor.edit(path(name), text) };
}

test("a project's files share their names, errors follow unsaved text, and hover gives forms and sizes", async () => {
  const files = {
    "morphata.json": '{ "sources": ["root.lexc", "stems/*.lexc", "rules.twol"] }',
    "root.lexc": "LEXICON Root\nNouns ;\nLEXICON N\n+Sg:0 # ;\n+Pl:s # ;\n",
    "stems/nouns.lexc": "LEXICON Nouns\nspy N ;\ncat N ;\n",
    "rules.twol": 'Alphabet y y:i s ;\nSets\nSib = s ;\nRules\n"Y"\ny:i <=> _ Sib ;\n',
  };
  const { ask, places, shown, edit } = await editing(files, ["stems/nouns.lexc", "rules.twol"]);
  const forms = (await ask("hover", "stems/nouns.lexc", 1, 1)).contents.value;
  expect(forms.split("\n").sort()).toEqual(["spy+Pl  spis", "spy+Sg  spy"]);
  expect((await ask("hover", "rules.twol", 5, 1)).contents.value).toMatch(/^"Y"\n\d+ states in 2 tables/);
  expect(await places("definition", "rules.twol", 5, 11)).toEqual(["rules.twol:2:0"]);
  await edit("stems/nouns.lexc", "LEXICON Nouns\r\n𐌰𐌱 N x ;\r\ncat N ;\r\n");
  expect((await shown("stems/nouns.lexc", 1))[0]).toMatchObject({
    severity: 1,
    range: { start: { line: 1, character: 7 } },
  });
  expect(await places("definition", "stems/nouns.lexc", 2, 4)).toEqual(["root.lexc:2:8"]);
  expect(await places("references", "stems/nouns.lexc", 0, 9)).toEqual(["root.lexc:1:0"]);
  expect((await ask("completion", "stems/nouns.lexc", 2, 5)).map(({ label }) => label)).toEqual(["Root", "N", "Nouns"]);
  expect((await ask("documentSymbol", "rules.twol")).map(({ name, detail }) => `${detail} ${name}`)).toEqual([
    "set Sib",
    "rule Y",
  ]);
  await edit("stems/nouns.lexc", files["stems/nouns.lexc"]);
  await shown("stems/nouns.lexc", 0);
  await edit("stems/nouns.lexc", "LEXICON Nouns\ncat N ;\ndog Nn ;\n");
  expect((await shown("stems/nouns.lexc", 1))[0]).toMatchObject({
    severity: 2,
    range: { start: { line: 2, character: 4 } },
  });
});

test("a script shares names with what it includes, and writes no file", async () => {
  const files = {
    "main.xfst": "source defs.xfst\nread lexc a.lexc\ndefine L;\nregex L .o. Change;\nsave stack out.fst\n",
    "defs.xfst": "define Change a -> b;\n",
    "a.lexc": "LEXICON Root\ncat # ;\n",
  };
  const { folder, ask, places, shown, edit } = await editing(files, Object.keys(files));
  expect((await ask("hover", "a.lexc", 1, 0)).contents.value).toBe("cat  cbt");
  expect(readdirSync(folder).sort()).toEqual(Object.keys(files).sort());
  await edit("defs.xfst", "\ndefine Change [a -> b;\n");
  expect((await shown("defs.xfst", 1))[0].range.start.line).toBe(1);
  expect(await places("definition", "main.xfst", 3, 13)).toEqual(["defs.xfst:1:7"]);
});
