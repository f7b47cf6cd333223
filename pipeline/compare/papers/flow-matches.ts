/** The flows of two models side by side: those that they share, those of another form, and those of one model only. */

import type { Expr } from "../../algebra/expr.ts";
import { substitute } from "../../algebra/tree.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { type Flow, flowsOf } from "../../network/flows/flows.ts";
import { type Form, formOf, kernelsKey } from "./forms.ts";
import { type FlowRole, rolesOf } from "./roles.ts";

export interface FormedFlow {
  flow: Flow;
  form: Form;
  /** Its label with every definition written out but the totals, as `infection` means nothing beside another paper. */
  shown: Expr;
}

export interface FlowMatch {
  status: "shared" | "other-form" | "only-a" | "only-b";
  role: FlowRole;
  a: FormedFlow | null;
  b: FormedFlow | null;
}

function former(model: DerivedModel): (flow: Flow) => FormedFlow {
  const isTotal = (e: Expr): boolean => e.kind === "add" && e.terms.every(({ kind }) => kind === "name");
  const formulas = new Map<string, Expr>();
  for (const [name, formula] of model.definitions)
    if (!isTotal(formula)) formulas.set(name, substitute(formula, formulas));
  return (flow) => ({ flow, form: formOf(model, flow.rate), shown: substitute(flow.label, formulas) });
}

/** `states` takes A's states to B's. A's flows come first, in their order. */
export function matchFlows(a: DerivedModel, b: DerivedModel, states: ReadonlyMap<string, string>): FlowMatch[] {
  const inB = new Map([...states.values()].map((state) => [state, state]));
  const endOf = (state: string | null): string | null | undefined => (state === null ? null : states.get(state));
  const [roleA, roleB] = [a, b].map((model) => rolesOf(model).ofFlow);
  const open = new Set(flowsOf(b));
  const partners = new Map<Flow, Flow>();

  const sameEnds = (x: Flow, y: Flow): boolean => endOf(x.from) === y.from && endOf(x.to) === y.to;
  const tests = [
    (x: Flow, y: Flow): boolean => sameEnds(x, y) && x.kind === y.kind,
    sameEnds,
    // An infection is the same process whether it leads to a latent class or straight to an infectious one.
    (x: Flow, y: Flow): boolean => endOf(x.from) === y.from && roleA(x) === "infection" && roleB(y) === "infection",
  ];
  for (const test of tests) {
    for (const flow of flowsOf(a).filter((each) => !partners.has(each))) {
      const partner = [...open].find((other) => test(flow, other));
      if (partner && open.delete(partner)) partners.set(flow, partner);
    }
  }

  const [formedA, formedB] = [a, b].map(former);
  const ofA = flowsOf(a).map((flow): FlowMatch => {
    const partner = partners.get(flow);
    if (!partner) return { status: "only-a", role: roleA(flow), a: formedA(flow), b: null };
    const same = sameEnds(flow, partner) && kernelsKey(a, flow.rate, states) === kernelsKey(b, partner.rate, inB);
    return { status: same ? "shared" : "other-form", role: roleA(flow), a: formedA(flow), b: formedB(partner) };
  });
  return [
    ...ofA,
    ...[...open].map((flow): FlowMatch => ({ status: "only-b", role: roleB(flow), a: null, b: formedB(flow) })),
  ];
}
