/** The page's controls, by id. */
const byId = <E extends HTMLElement>(id: string): E => document.getElementById(id) as E;

export const element: (id: string) => HTMLElement = byId;
export const input: (id: string) => HTMLInputElement = byId;
export const select: (id: string) => HTMLSelectElement = byId;

export function fill(list: HTMLSelectElement, names: readonly string[], chosen: string): void {
  list.replaceChildren(...names.map((name) => new Option(name, name)));
  list.value = chosen;
}

export function download(name: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
