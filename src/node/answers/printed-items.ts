import { ByteList } from "../../../fsa/tables/byte-list";

type Place = readonly [start: number, end: number];

/** The bytes that the items of a text print as. Most items of running text have come before, and are then only copied. */
export class PrintedItems<Item> {
  private readonly printed = new ByteList();
  private readonly places = new Map<Item, Place>();

  /** All is forgotten past `mostBytes`. Unless it `isSteady`, `write` may print an item another way each time, and is always called. */
  constructor(
    private readonly write: (bytes: ByteList, item: Item) => void,
    private readonly isSteady: boolean,
    private readonly mostBytes: number,
  ) {}

  /** The place holds until the next call. */
  placeOf(item: Item): Place {
    return this.places.get(item) ?? this.add(item);
  }

  copy(place: Place, output: ByteList): void {
    output.reserve(place[1] - place[0]);
    output.append(this.printed, place[0], place[1]);
  }

  private add(item: Item): Place {
    const { printed, places } = this;
    if (printed.length > this.mostBytes) {
      printed.length = 0;
      places.clear();
    }
    const start = printed.length;
    this.write(printed, item);
    const place: Place = [start, printed.length];
    if (this.isSteady) places.set(item, place);
    return place;
  }
}
