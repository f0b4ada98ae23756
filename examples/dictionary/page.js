// A dictionary page that needs no server of its own. Beside it go `dictionary.js` from the package's `dist/browser`,
// and a machine, as from: morphata compile GRAMMAR -o words.mfst
import { load } from "./dictionary.js";

const MACHINE = "words.mfst";
const input = document.querySelector("#word");
const entries = document.querySelector("#entries");

/** Strings become text nodes, so nothing that is typed or looked up is read as HTML. */
function element(name, children, properties = {}) {
  const made = Object.assign(document.createElement(name), properties);
  for (const child of children) made.append(child);
  return made;
}

const noteIfCutOff = ({ cutOff }) => (cutOff ? [element("p", [`This list is incomplete: ${cutOff.message}.`])] : []);

function entry(dictionary, lemma, asked) {
  const forms = dictionary.paradigm(lemma);
  const rows = forms.map(({ analysis, word }) => {
    const [{ tags }] = dictionary.readings(analysis);
    const cells = [word, tags.join(" ")].map((text) => element("td", [text]));
    return element("tr", cells, { className: asked.includes(analysis) ? "asked" : "" });
  });
  return element("section", [element("h2", [lemma]), element("table", rows), ...noteIfCutOff(forms)]);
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
  else entries.replaceChildren(...[...lemmas].map((one) => entry(dictionary, one, analyses)), ...noteIfCutOff(answer));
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
