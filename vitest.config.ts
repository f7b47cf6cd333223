import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    exclude: ["tests/browser/**"],
    maxWorkers: "100%",
    // Only a guard against hangs: no test asserts on time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
