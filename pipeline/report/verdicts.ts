import { type ClaimResult, VERDICTS, type Verdict } from "../audit/types.ts";

export function verdictCounts(claims: readonly ClaimResult[]): Record<Verdict, number> {
  const counts = VERDICTS.map((verdict) => [verdict, claims.filter((claim) => claim.verdict === verdict).length]);
  return Object.fromEntries(counts);
}
