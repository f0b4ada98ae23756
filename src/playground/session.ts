import { notify } from "./page";
import { readWorkspace, storeWorkspace } from "./storage";
import { newWorkspace, type Workspace } from "./workspace";

/** The open grammar. Every change goes through here, and is stored at once. */
export class Session {
  name = "";
  workspace: Readonly<Workspace> = newWorkspace({});

  constructor(
    private readonly onOpen: () => void,
    private readonly onChange: (changed: Partial<Workspace>) => void,
  ) {}

  open(name: string): void {
    this.name = name;
    this.workspace = readWorkspace(name);
    this.onOpen();
  }

  create(name: string, workspace: Workspace): void {
    notify("");
    this.store(name, workspace);
    this.open(name);
  }

  change(changed: Partial<Workspace>): void {
    this.workspace = { ...this.workspace, ...changed };
    this.store(this.name, this.workspace);
    this.onChange(changed);
  }

  private store(name: string, workspace: Workspace): void {
    if (!storeWorkspace(name, workspace))
      notify("The browser will not store this grammar. Download your edits before you leave.");
  }
}
