/** The kinds of dynamics that a model has. */
import { dependsOn } from "../algebra/tree.ts";
import type { DynamicsKind, Model } from "./types.ts";

/** Those that its rates and schedule show, and any other that it states. */
export function dynamicsOf({ dynamics, rates, schedule, states, parameters }: Model): DynamicsKind[] {
  const declaresT = states.includes("t") || parameters.some(({ name }) => name === "t");
  const kinds = dynamics.filter((kind): boolean => kind !== "time-dependent" && kind !== "schedule");
  if (!declaresT && rates.some((rate) => dependsOn(rate, "t"))) kinds.push("time-dependent");
  if (schedule.length > 0) kinds.push("schedule");
  return kinds;
}
