import { defineConfig } from "tsup";

// Bundled like the product, since a loader that wraps functions would distort the timings.
export default defineConfig({
  entry: {
    main: "bench/main.ts",
    peers: "bench/peers/main.ts",
    hebrew: "bench/hebrew/main.ts",
    guess: "bench/growing/main.ts",
  },
  outDir: "bench/dist",
  format: "esm",
  target: "es2022",
  noExternal: ["mnemonist", "fflate"],
  external: ["benny"],
  silent: true,
});
