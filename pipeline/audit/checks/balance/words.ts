/** What names and descriptions, in English or Indonesian, say about states and rates. */
import type { DerivedModel } from "../../../network/derived-model.ts";
import { capitalised } from "../../../network/outcome.ts";

/** The letters that the field reserves for classes of hosts, in the order in which people pass through them. */
const STAGES = "SEIQR";
const CLASS_NAME = /^([SEIQR])(?:_(.+)|([a-z\d]{1,2}))?$/;

const EPIDEMIC = /suscept|infect|rentan|infeksi/i;
const RECOVERED = /recovered|removed|immune|sembuh|pulih|kebal/i;
const NOT_PEOPLE =
  /cumulative|total|count|kumulatif|pathogen|bacteri|virus|viral load|environment|water|bakteri|lingkungan|cell/i;
const COUNTER_NAME = /_(?:obs|cum|tot|rep|new|inc)/i;
const BIRTH = /birth|born|recruit|fertil|fecund|egg|ovipos|vertical|shed|excret|lahir|vertikal|telur/i;
const RECOVERY = /recover|cure|treatment|vaccinat|sembuh|pulih|pengobatan|vaksinasi/i;
const WANING = /wan(?:e|ing)|los\w* (?:of )?immunity|immunity loss|hilangnya kekebalan|kehilangan kekebalan/i;
const DEATH = /death|mortal|fatal|\bdie|kill|cull|mati/i;

function classOf(state: string): { stage: number; group: string } | undefined {
  const match = CLASS_NAME.exec(capitalised(state));
  return match ? { stage: STAGES.indexOf(match[1]), group: (match[2] ?? match[3] ?? "").toLowerCase() } : undefined;
}

const countsOtherThings = (model: DerivedModel, state: string): boolean =>
  COUNTER_NAME.test(state) || NOT_PEOPLE.test(model.descriptions.get(state) ?? "");

export function isRecovered(model: DerivedModel, state: string): boolean {
  if (countsOtherThings(model, state)) return false;
  const description = model.descriptions.get(state);
  return description ? RECOVERED.test(description) : classOf(state)?.stage === STAGES.indexOf("R");
}

/** `Q` and `R` are also used for a reservoir in the environment. */
export const isPastInfection = (state: string): boolean => (classOf(state)?.stage ?? 0) > STAGES.indexOf("I");

export const isSusceptible = (state: string): boolean => classOf(state)?.stage === 0;

export const isNamedAsEpidemic = (model: DerivedModel): boolean =>
  model.states.some(
    (state) =>
      isSusceptible(state) ||
      classOf(state)?.stage === STAGES.indexOf("I") ||
      EPIDEMIC.test(`${state} ${model.descriptions.get(state) ?? ""}`),
  );

/** Whether the names alone make `to` a later class of the same hosts: `E_H` and `I_H`, but not `E_H` and `I_V`. */
export function followsByName(model: DerivedModel, from: string, to: string): boolean {
  const [a, b] = [classOf(from), classOf(to)];
  if (!a || !b || countsOtherThings(model, from) || countsOtherThings(model, to)) return false;
  return a.stage < b.stage && (a.group === b.group || a.group === "" || b.group === "");
}

function describe(model: DerivedModel, name: string): string {
  const described = [...model.parameters, ...(model.control?.controls ?? [])];
  return described.find((each) => each.name === name)?.description ?? "";
}

export const meansBirth = (model: DerivedModel, name: string): boolean => BIRTH.test(describe(model, name));

export const meansWaning = (model: DerivedModel, name: string): boolean => WANING.test(describe(model, name));

export const meansRecovery = (model: DerivedModel, name: string): boolean =>
  RECOVERY.test(describe(model, name)) && !DEATH.test(describe(model, name));
