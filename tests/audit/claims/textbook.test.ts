import { describe, expect, test } from "vitest";
import { audit } from "./examples.ts";
import { CLOSED } from "./textbook/closed.ts";
import { OPEN } from "./textbook/open.ts";
import { TIMED } from "./textbook/timed.ts";
import { WRITTEN } from "./textbook/written.ts";

describe.each(Object.entries({ ...CLOSED, ...OPEN, ...TIMED, ...WRITTEN }))(
  "%s",
  (_, { model, right, wrong, open = [] }) => {
    test("what is right is reproduced, what is wrong differs, and the rest is uncheckable", { timeout: 60_000 }, () => {
      const results = audit(model, ...right, ...wrong, ...open);
      const verdictOn = (i: number): string => {
        const verdicts = results.filter(({ group }) => group === `c${i}`).map(({ verdict }) => verdict);
        return verdicts.find((verdict) => verdict !== "reproduced") ?? verdicts[0];
      };
      const expected = [
        ...right.map((entry) => ({ entry, verdict: "reproduced" })),
        ...wrong.map((entry) => ({ entry, verdict: "differs" })),
        ...open.map((entry) => ({ entry, verdict: "uncheckable" })),
      ];
      expect(expected.map(({ entry }, i) => ({ entry, verdict: verdictOn(i) }))).toEqual(expected);
    });
  },
);
