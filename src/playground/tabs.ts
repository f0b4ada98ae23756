import { button } from "./page";

const STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

/** Fills a tab list. It is one stop for the Tab key, and the arrow keys move within it. */
export function showTabs<Name extends string>(
  list: HTMLElement,
  names: readonly Name[],
  chosen: Name,
  choose: (name: Name) => void,
): void {
  const hadFocus = list.contains(document.activeElement);
  const tabs = names.map((name) =>
    Object.assign(
      button("", () => choose(name), name),
      { role: "tab", ariaSelected: String(name === chosen), tabIndex: name === chosen ? 0 : -1 },
    ),
  );
  const index = names.indexOf(chosen);
  list.replaceChildren(...tabs);
  list.onkeydown = (event): void => {
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    choose(names[(index + STEPS[event.key] + names.length) % names.length]);
  };
  if (hadFocus) tabs[index]?.focus();
  if (list.scrollHeight > list.clientHeight) list.scrollTop = tabs[index].offsetTop;
}
