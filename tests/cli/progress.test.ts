import { expect, it } from "vitest";
import { showProgress } from "../../pipeline/cli/progress.ts";

function shown(verbose: boolean, live: boolean): string {
  let text = "";
  const progress = showProgress(verbose, { write: (more) => (text += more), columns: 40 }, live);
  const task = { subject: "sir", stage: "explanations" };
  progress.onEvent({ ...task, kind: "start", reason: "claims.yaml changed" });
  progress.onEvent({ ...task, kind: "progress", message: "trying pairs of parameters" });
  progress.onEvent({ ...task, kind: "end", seconds: 1.5 });
  expect(progress.finish()).toBe(1);
  return text;
}

it("writes plain lines to a log", () => {
  expect(shown(false, false)).toBe("sir: explanations\n");
});

it("says why a stage ran when verbose", () => {
  expect(shown(true, false)).toBe("sir: explanations runs: claims.yaml changed\nsir: explanations took 1.50 s\n");
});

it("rewrites one line within a terminal's width, and clears it", () => {
  const lines = shown(false, true).split("\r\x1b[K");
  expect(lines).toEqual(["", "[0 done] sir: explanations", "[0 done] sir: explanations: trying pair", "[1 done] ", ""]);
});
