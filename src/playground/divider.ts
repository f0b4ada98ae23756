import { element } from "./page";

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -5, ArrowRight: 5 };

/** Lets the line between the two halves be dragged, or moved by the arrow keys. */
export function offerDivider(): void {
  const divider = element("divider");
  const moveTo = (percent: number): void => {
    divider.ariaValueNow = String(Math.round(Math.max(20, Math.min(percent, 80))));
    document.body.style.setProperty("--split", `${divider.ariaValueNow}%`);
  };
  divider.onpointerdown = (event): void => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  };
  divider.onpointermove = ({ pointerId, x }): void => {
    if (divider.hasPointerCapture(pointerId)) moveTo((x / innerWidth) * 100);
  };
  divider.onkeydown = ({ key }): void => moveTo(Number(divider.ariaValueNow) + (KEY_STEPS[key] ?? 0));
}
