import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // By default a machine of two cores runs one file at a time.
    maxWorkers: "100%",
    globalSetup: "test/support/build-if-stale.ts",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/{browser,peers}/**"],
          testTimeout: 60_000,
          // No test mocks a module, and loading the sources again for each file would take a quarter of the time.
          isolate: false,
          // Where this is set, Node reads those certificates on each start, and the tests start it hundreds of times.
          env: { NODE_EXTRA_CA_CERTS: "" },
        },
      },
      { test: { name: "browser", include: ["test/browser/*.test.ts"], testTimeout: 90_000, hookTimeout: 90_000 } },
      { test: { name: "peers", include: ["test/peers/*.test.ts"], testTimeout: 600_000 } },
    ],
  },
});
