/** What the rules for gains and for losses share. */
import type { Expr } from "../../../algebra/expr.ts";
import type { Prose } from "../../../network/outcome.ts";
import { type CheckedSystem, readable } from "../system.ts";
import type { Entry, Ledger } from "./ledger.ts";
import type { Populations } from "./populations.ts";

export type Books = CheckedSystem & Ledger & { populations: Populations };

export interface Mismatch {
  states: string[];
  /** No honest reading of the term is known. */
  isSure: boolean;
  /** A clause: "people who leave `L` arrive nowhere". */
  effect: Prose;
  detail: Prose;
  /** A clause that completes "That is no fault if". */
  excuse?: Prose;
}

/** Shares printed to three decimals, such as three of 0.333, miss their whole by this much. */
const PRINTED_SHARE = 2e-3;

export const sameSize = (a: number, b: number): boolean => Math.abs(a - b) <= PRINTED_SHARE * Math.abs(b);

/** The terms cancel at the paper's values, as `1 - p - q` does when the two shares make a whole. */
export const isNil = ({ terms, size }: Entry, { sizeOf }: Books): boolean =>
  Math.abs(size) <= PRINTED_SHARE * Math.max(...terms.map((term) => Math.abs(sizeOf(term))));

export const sharesConstant = (a: Entry, b: Entry): boolean => a.constants.some((name) => b.constants.includes(name));

export const shown = (rate: Expr): Prose => readable(rate) ?? "a term";
