import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    exclude: ["tests/browser/**"],
    // A developer's own setting would add stack traces to the messages that tests read.
    env: { EPIAUDIT_DEBUG: "" },
    maxWorkers: "100%",
    // Only a guard against hangs: no test asserts on time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
