/** The gains and losses that have no other end. Most are births and deaths; a slip is among the rest. */

import { type Expr, ZERO } from "../../../algebra/expr.ts";
import { agree, areIdentical } from "../../../algebra/identity.ts";
import { groupedBy, once } from "../../../algebra/maps.ts";
import { factorsKey, scaled, type Term, termsToExpr } from "../../../algebra/terms/terms.ts";
import { dependsOn } from "../../../algebra/tree.ts";
import type { DerivedModel } from "../../../network/derived-model.ts";
import { type Equations, reachedFrom } from "../../../network/equations.ts";
import { holdsBack } from "../../../network/flows/netting.ts";
import { PRINTED_SHARE } from "../../../network/flows/transfers.ts";
import { type Kinships, kinshipsOf, wholesOf } from "../../../network/kinship.ts";
import { type Network, networkOf } from "../../../network/network.ts";
import { samplePoints } from "../../../network/sample-points.ts";
import type { Mismatch } from "../defects.ts";

/** Terms of one kernel, taken as positive. */
export interface OpenFlow {
  state: number;
  terms: Term[];
  lead: Term;
  /** Equal for equal kernels. */
  kernel: string;
  drivers: number[];
  /** The coefficient at the paper's values; NaN where one is blank. */
  size: number;
  /** Whether it is a part of a bracket such as `1 - N/K`, or the term that such a bracket multiplies. */
  isBracketed: boolean;
}

export interface OpenFlows extends Network {
  model: DerivedModel;
  gains: OpenFlow[];
  losses: OpenFlow[];
  kin: Kinships;
  wholes: number[];
}

/** A likely slip, with states by their numbers. */
export interface Suspect extends Mismatch<number, Term[]> {
  /** No honest reading of the terms is known. */
  isSure: boolean;
  /** Other states that take shares of the same loss. */
  partners?: number[];
}

/** Each of several printed shares may be rounded the same way. */
const SAME_SIZE = 2.5 * PRINTED_SHARE;

export const sameSize = (a: number, b: number, size?: number): boolean => agree(a, b, SAME_SIZE, size);
export const sizeOf = (flows: readonly OpenFlow[]): number => flows.reduce((all, { size }) => all + size, 0);
export const termsIn = (flows: readonly OpenFlow[]): Term[] => flows.flatMap(({ terms }) => terms);
export const isPerHeadOf = ({ kernel }: Term, state: number, { states }: Equations): boolean =>
  factorsKey(kernel) === states[state];

/** Whether individuals can pass from one state to the other. */
export const leadsTo = (from: number, to: number, { moves }: Network): boolean =>
  reachedFrom([from], (i) => moves.flatMap((move) => (move.from === i ? move.to : []))).has(to);

/** Whether the state takes part in a contact that moves the individuals of another. */
export const isInfectious = (state: number, { moves, equations }: Network): boolean =>
  moves.some(({ from, terms }) => from !== state && equations.driversOf(terms[0]).includes(state));

/** Whether other states depend on this one and nobody moves on from it, as with pathogens, awareness and immune cells. */
export const isPool = (state: number, { moves, equations: { rates, states } }: Network): boolean =>
  !moves.some(({ from }) => from === state) && rates.some((rate, i) => i !== state && dependsOn(rate, states[state]));

/** A loss per head at a rate at which another state dies too. */
export const isNaturalDeath = ({ state, lead }: OpenFlow, { kin, equations }: OpenFlows): boolean =>
  isPerHeadOf(lead, state, equations) && kin.dyingAt(lead).some((other) => other !== state);

export function openFlowsOf(model: DerivedModel): OpenFlows {
  const [network, wholes] = [networkOf(model), wholesOf(model)];
  const { transfers, equations } = network;
  const { coefficient, driversOf } = equations;
  const isBracketed = (state: number, lead: Term, sign: number): boolean =>
    equations.terms[state].some(
      (other) =>
        (other.weight * sign < 0 && sign > 0 && holdsBack(other, lead)) ||
        (other.weight > 0 && !isPerHeadOf(lead, state, equations) && holdsBack(lead, other)),
    );
  const open = transfers.flatMap(({ from, to, terms }) => {
    const [state, sign, [lead], size] = [from ?? to, from === null ? 1 : -1, terms, coefficient(terms)];
    if (state === null || (from !== null && to !== null) || wholes.includes(state)) return [];
    // Shares that make a whole leave nothing over, and neither does a rate that is zero.
    if (sameSize(size, 0, Math.abs(coefficient([lead])))) return [];
    const flow = { state, terms, lead, size, kernel: factorsKey(lead.kernel), drivers: driversOf(lead) };
    return [{ ...flow, sign, isBracketed: isBracketed(state, lead, sign) }];
  });

  // Two spellings of one function may have different terms, so values have the last word on what is unmatched.
  const points = once(() => [...samplePoints(model, model.rates)]);
  const netOf = (flows: typeof open): Expr => termsToExpr(flows.flatMap(({ terms, sign }) => scaled(terms, sign)));
  const cancels = (flows: typeof open): boolean =>
    new Set(flows.map(({ kernel }) => kernel)).size > 1 &&
    new Set(flows.map(({ sign }) => sign)).size > 1 &&
    areIdentical(netOf(flows), ZERO, points());
  const nonlinear = open.filter(({ kernel }) => kernel !== "" && !model.states.includes(kernel));
  const groups = [
    nonlinear,
    ...groupedBy(nonlinear, ({ lead }) => factorsKey(lead.constants)).values(),
    ...groupedBy(nonlinear, ({ drivers }) => `${drivers}`).values(),
  ];
  const matched = new Set(groups.filter(cancels).flat());
  const side = (wanted: number): OpenFlow[] => open.filter((flow) => flow.sign === wanted && !matched.has(flow));
  return { ...network, model, gains: side(1), losses: side(-1), kin: kinshipsOf(model), wholes };
}
