import { setFlagsFromString } from "node:v8";

/** For work that passes through many hot loops, each briefly. With less to inline and to copy, V8 has them optimized sooner. */
export function warmUpSooner(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
  setFlagsFromString("--no-turbo-loop-peeling");
}

/** For work that fills and empties large caches. By default V8 lets the heap grow to four times what is alive before it collects. */
export function collectSooner(): void {
  setFlagsFromString("--heap-growing-percent=50");
}

/** For a search whose objects live briefly. If V8 sees some of them outlive a collection, it may make all later ones old, which doubles the memory. */
export function keepObjectsYoung(): void {
  setFlagsFromString("--no-allocation-site-pretenuring");
}
