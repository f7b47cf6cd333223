import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { pack } from "../../../pipeline/stages/node/packing.ts";
import { eachPaper, type Job, openPool } from "../../../pipeline/stages/node/pool.ts";
import { type Thread, workerThread } from "../../../pipeline/stages/node/threads.ts";
import { scratchFolder } from "../../support/cli.ts";

const job = (subject: string, urgency = 0): Job => ({
  task: { subject, stage: "claims", inputs: {} },
  urgency,
  reason: "",
});

const recorder = (done: string[]): Thread => ({
  async perform({ subject }) {
    done.push(subject);
    return { value: pack(subject) };
  },
  close() {},
});

it("starts the longest chain of work first", async () => {
  const done: string[] = [];
  const pool = openPool([recorder(done)]);
  await Promise.all([job("short", 1), job("long", 9), job("middle", 5)].map(pool.run));
  expect(done).toEqual(["long", "middle", "short"]);
});

it("gives a paper back to the thread that knows it", async () => {
  const done: string[][] = [[], []];
  const pool = openPool(done.map(recorder));
  await Promise.all([job("a"), job("b")].map(pool.run));
  await Promise.all([job("b"), job("a")].map(pool.run));
  expect(done).toEqual([
    ["a", "a"],
    ["b", "b"],
  ]);
});

it("has only a few of many papers open at once, and keeps their order", async () => {
  const pool = openPool([recorder([]), recorder([])]);
  const papers = Array.from({ length: 50 }, (_, i) => `${i}`);
  let [open, most] = [0, 0];
  const results = await eachPaper(pool, papers, async (name) => {
    most = Math.max(most, ++open);
    await pool.run(job(name, Number(name)));
    open--;
    return name;
  });
  expect(results).toEqual(papers);
  expect(most).toBe(5);
});

it("fails only the task whose thread dies", async () => {
  const folder = scratchFolder({
    "worker.mjs": `import { parentPort } from "node:worker_threads";
      parentPort.on("message", ({ subject }) => {
        if (subject === "exits") process.exit(1);
        if (subject === "throws") throw new Error("out of memory");
        parentPort.postMessage({ value: Uint8Array.of(7) });
      });`,
  });
  const pool = openPool([workerThread(pathToFileURL(join(folder, "worker.mjs")))]);
  await expect(pool.run(job("exits"))).rejects.toThrow("the claims stage failed: its thread stopped");
  await expect(pool.run(job("throws"))).rejects.toThrow("its thread stopped: out of memory");
  expect(await pool.run(job("works"))).toEqual(Uint8Array.of(7));
  pool.close();
});
