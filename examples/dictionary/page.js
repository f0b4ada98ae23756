// A dictionary page that needs no server of its own. Beside it go `dictionary.js` from the package's `dist/browser`,
// and a machine, as from: morphata compile GRAMMAR -o words.mfst
import { load } from "./dictionary.js";

const MACHINE = "words.mfst";
const MOST_ROWS = 200;
const input = document.querySelector("#word");
const entries = document.querySelector("#entries");

/** Strings become text nodes, so nothing that is typed or looked up is read as HTML. */
function element(name, children, properties = {}) {
  const made = Object.assign(document.createElement(name), properties);
  for (const child of children) made.append(child);
  return made;
}

const noteIfCutOff = ({ cutOff }) => (cutOff ? [element("p", [`This list is incomplete: ${cutOff.message}.`])] : []);

/** The typed form comes first, since a long paradigm is not shown in full. */
function entry(dictionary, lemma, word, analyses) {
  const asked = analyses.filter((analysis) => dictionary.readings(analysis)[0].lemma === lemma);
  const forms = dictionary.paradigm(lemma);
  const others = forms.filter(
    (form) => !asked.includes(form.analysis) || form.word.toLowerCase() !== word.toLowerCase(),
  );
  const row = (form, className) => {
    const cells = [form.word, dictionary.readings(form.analysis)[0].tags.join(" ")].map((text) =>
      element("td", [text]),
    );
    return element("tr", cells, { className });
  };
  const rows = [
    ...asked.map((analysis) => row({ analysis, word }, "asked")),
    ...others.slice(0, MOST_ROWS).map((form) => row(form, "")),
  ];
  const cutOff = others.length > MOST_ROWS ? { message: `it has ${others.length - MOST_ROWS} more forms` } : undefined;
  const note = noteIfCutOff({ cutOff: forms.cutOff ?? cutOff });
  return element("section", [element("h2", [lemma]), element("table", rows), ...note]);
}

function nearWords(dictionary, word) {
  const suggestions = dictionary.suggest(word);
  const buttons = suggestions.map(({ output }) => element("button", [output], { value: output }));
  const heading = buttons.length > 0 ? "Did you mean " : `No word is near “${word}”.`;
  return [element("p", [heading, ...buttons]), ...noteIfCutOff(suggestions)];
}

function show(dictionary, word) {
  const answer = dictionary.analyze(word);
  const analyses = answer.map(({ output }) => output);
  const lemmas = new Set(analyses.flatMap((analysis) => dictionary.readings(analysis).map(({ lemma }) => lemma)));
  if (word === "") entries.replaceChildren();
  else if (lemmas.size === 0) entries.replaceChildren(...nearWords(dictionary, word));
  else
    entries.replaceChildren(
      ...[...lemmas].map((one) => entry(dictionary, one, word, analyses)),
      ...noteIfCutOff(answer),
    );
}

async function start() {
  const response = await fetch(MACHINE);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const dictionary = load(await response.arrayBuffer(), { foldCase: true });
  input.addEventListener("input", () => show(dictionary, input.value.trim()));
  entries.addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    input.value = target.value;
    input.focus();
    show(dictionary, target.value);
  });
  entries.replaceChildren();
  input.disabled = false;
  input.focus();
}

start().catch((error) => entries.replaceChildren(`Cannot open ${MACHINE}: ${error.message}`));
