/** Progress on standard error: one line that rewrites itself on a terminal, and plain lines anywhere else. */

import { printable } from "../model/errors.ts";
import type { Event } from "../stages/node/pool.ts";

/** A log gets a stage's own messages no more often than this. */
const LOG_INTERVAL_MS = 2_000;
/** A log names only the stages that can take long, unless it is verbose. */
const LOGGED_STAGES = new Set(["control", "claims", "explanations", "report", "comparison"]);
const CLEAR_LINE = "\r\x1b[K";

export interface Progress {
  onEvent(event: Event): void;
  /** Clears the status line, and says how many stages ran since it was last called. */
  finish(): number;
}

export interface Screen {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

const isLive = (screen: Screen): boolean => Boolean(screen.isTTY) && !process.env.CI && process.env.TERM !== "dumb";

export function showProgress(verbose: boolean, screen: Screen = process.stderr, live = isLive(screen)): Progress {
  const running = new Map<string, { text: string; logged: number }>();
  let ran = 0;
  const log = (line: string): unknown => screen.write(`${live ? CLEAR_LINE : ""}${printable(line)}\n`);

  function onEvent(event: Event): void {
    const task = `${event.subject}: ${event.stage}`;
    const now = performance.now();
    if (event.kind === "start") {
      running.set(task, { text: task, logged: now });
      if (verbose) log(`${task} runs: ${event.reason}`);
      else if (!live && LOGGED_STAGES.has(event.stage)) log(task);
    } else if (event.kind === "progress") {
      const text = `${task}: ${event.message}`;
      const logged = running.get(task)?.logged ?? now;
      const due = !live && now - logged >= LOG_INTERVAL_MS;
      running.set(task, { text, logged: due ? now : logged });
      if (due) log(text);
    } else {
      running.delete(task);
      ran++;
      if (verbose) log(`${task} took ${event.seconds.toFixed(2)} s`);
    }
    if (!live) return;
    const status = `[${ran} done] ${[...running.values()].map(({ text }) => text).join(" | ")}`;
    screen.write(CLEAR_LINE + printable(status.replaceAll("\n", " ")).slice(0, (screen.columns || 80) - 1));
  }

  return {
    onEvent,
    finish() {
      const count = ran;
      if (live && count > 0) screen.write(CLEAR_LINE);
      ran = 0;
      return count;
    },
  };
}
