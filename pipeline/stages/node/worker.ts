/** The entry of a worker thread: a task in, progress and then a reply out. */
import { parentPort } from "node:worker_threads";
import { performer, type Task } from "./task.ts";

const perform = performer();

parentPort?.on("message", async (task: Task) => {
  parentPort?.postMessage(await perform(task, (message) => parentPort?.postMessage(message)));
});
