import { SequenceTable } from "../tables/sequence-table";
import { CALL, ENTER, FORBID_LEFT, LOOK_LEFT } from "./actions";
import type { MoveTable } from "./move-table";

/** What a path is inside of: a definition, a context or a call. With the frames that it is nested in, it is the path's stack. */
export interface Frame {
  readonly id: number;
  /** The action that opened it. */
  readonly opener: number;
  /** Undefined for the frame in which a match starts. */
  readonly outer: Frame | undefined;
  readonly network: MoveTable;
  /** Where the innermost definition starts. */
  readonly entry: number;
  /** Set inside a context: where it starts to read, and 1 if it reads to the right or -1 if to the left. */
  readonly context: { readonly start: number; readonly direction: number } | undefined;
  /** The position at which a context was opened, or the state at which a caller goes on. */
  readonly resume: number;
  /** The caller's flags, since a call starts with none. */
  readonly flags: number;
  /** How many calls are open. */
  readonly depth: number;
}

/** Makes each frame once, so that its number stands for the whole stack. */
export class Frames {
  readonly all: Frame[];
  private readonly numbers = new SequenceTable();
  private readonly key = new Int32Array(5);

  constructor(network: MoveTable) {
    this.all = [
      { id: 0, opener: CALL, outer: undefined, network, entry: 0, context: undefined, resume: 0, flags: 0, depth: 0 },
    ];
  }

  entered(outer: Frame, position: number): Frame {
    return this.known(outer, ENTER, position) ?? this.add({ ...outer, opener: ENTER, outer, entry: position });
  }

  /** A left context reads from the start of its definition, and a right one from where it stands. */
  looking(outer: Frame, opener: number, position: number): Frame {
    const known = this.known(outer, opener, position);
    if (known !== undefined) return known;
    const isLeft = opener === LOOK_LEFT || opener === FORBID_LEFT;
    const context = isLeft ? { start: outer.entry, direction: -1 } : { start: position, direction: 1 };
    return this.add({ ...outer, opener, outer, context, resume: position });
  }

  /** `symbol` is the one that calls the `network`. */
  calling(outer: Frame, symbol: number, network: MoveTable, resume: number, flags: number): Frame {
    return (
      this.known(outer, CALL, resume, flags, symbol) ??
      this.add({ ...outer, opener: CALL, outer, network, resume, flags, depth: outer.depth + 1 })
    );
  }

  private known(outer: Frame, opener: number, place: number, flags = 0, symbol = 0): Frame | undefined {
    const { key } = this;
    key[0] = outer.id;
    key[1] = opener;
    key[2] = place;
    key[3] = flags;
    key[4] = symbol;
    return this.all[this.numbers.intern(key) + 1];
  }

  private add(frame: Frame): Frame {
    this.all.push({ ...frame, id: this.all.length });
    return this.all[this.all.length - 1];
  }
}

/** The innermost context or call. Reversing or cutting a machine may leave a definition open, and that ends with them. */
export function withoutDefinitions(frame: Frame): Frame {
  let innermost = frame;
  while (innermost.opener === ENTER) innermost = innermost.outer as Frame;
  return innermost;
}
