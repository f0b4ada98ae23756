import type { Answer } from "../index";
import type { Report } from "../report/report";
import type { Client } from "./client";
import { element, input, messageOf, select } from "./page";

export const DIRECTIONS = ["analyze", "generate"] as const;
type Direction = (typeof DIRECTIONS)[number];
type Content = readonly (Element | string)[];

function answerText(answer: Answer): string {
  const lines = answer.map(({ output, weight }) => (weight === 0 ? output : `${output}\t${weight}`));
  if (answer.cutOff !== undefined) return [`Cut off: ${answer.cutOff.message}.`, ...lines].join("\n");
  return lines.length === 0 ? "No result." : lines.join("\n");
}

/** Plot is large, so it loads when first needed. */
async function rendered(report: Report): Promise<Content> {
  return (await import("../report/dom")).reportElements(document, report);
}

/** The right half of the page: answers, and the chosen view. It is empty until a grammar is compiled. */
export class Results {
  private isCompiled = false;
  private readonly latest = new Map<string, object>();

  constructor(private readonly client: Client) {}

  refresh(isCompiled: boolean): void {
    this.isCompiled = isCompiled;
    for (const direction of DIRECTIONS) this.answer(direction);
    this.showView();
  }

  answer(direction: Direction): void {
    const { value } = input(direction);
    void this.show(`${direction}-answer`, async () =>
      value === "" ? [] : [answerText(await this.client.ask(direction, value))],
    );
  }

  showView(): void {
    void this.show("details", () => this.view(select("view").value));
  }

  private async view(name: string): Promise<Content> {
    const [word, analysis] = [input("analyze").value, input("generate").value];
    if (name === "explainWord") return rendered(await this.client.ask("explain", { word }));
    if (name === "explainAnalysis") return rendered(await this.client.ask("explain", { analysis }));
    if (name === "explainBoth") return rendered(await this.client.ask("explain", { analysis, word }));
    if (name === "blowup") return rendered(await this.client.ask("blowup"));
    if (name !== "draw") return [];
    // As an image, the drawing can run nothing.
    const src = `data:image/svg+xml,${encodeURIComponent(await this.client.ask("draw"))}`;
    return [Object.assign(new Image(), { src, alt: "The grammar's automaton" })];
  }

  /** Only the latest request for a place may fill it. */
  private async show(id: string, produce: () => Promise<Content>): Promise<void> {
    const request = {};
    this.latest.set(id, request);
    element(id).replaceChildren();
    if (!this.isCompiled) return;
    const content = await produce().catch((error: unknown) => [`Error: ${messageOf(error)}`]);
    if (this.latest.get(id) === request) element(id).replaceChildren(...content);
  }
}
