/**
 * What names and descriptions say, in English or Indonesian. The equations cannot tell a dropped gain from a death, or
 * a class that nothing reads from a counter. Only there is a word asked, and it raises a note that says so.
 */
import type { Model } from "../../../model/types.ts";
import type { OpenFlow, OpenFlows } from "./open-flows.ts";

const RECOVERED_NAME = /^[Rr](?:_(?!obs|cum|tot|rep|new|inc).+|[a-z\d]{1,2})?$/;
const RECOVERED = /recover(?:ed|ing)|removed|immune|sembuh|pulih|kebal/i;
const NOT_PEOPLE = /cumulative|total|count|kumulatif|cell/i;
const RECOVERY = /recover|cure|treatment|vaccinat|sembuh|pulih|pengobatan|vaksinasi/i;
const WANING = /wan(?:e|ing)|los\w* (?:of )?immunity|immunity loss|hilangnya kekebalan|kehilangan kekebalan/i;
const DEATH = /death|mortal|fatal|\bdie|kill|cull|mati/i;

export function isRecovered({ descriptions }: Model, state: string): boolean {
  const description = descriptions.get(state);
  return description ? RECOVERED.test(description) && !NOT_PEOPLE.test(description) : RECOVERED_NAME.test(state);
}

/** The class that a loss should reach if its rate is described as recovery or as the waning of immunity. */
export function describedArrival(loss: OpenFlow, open: OpenFlows): { to: number; restsOn: string } | undefined {
  const { model, moves, infected, susceptible, kin } = open;
  const [rate, ...rest] = loss.lead.constants;
  const description = model.parameters.find(({ name }) => name === rate?.key)?.description ?? "";
  if (rest.length > 0 || loss.terms.length > 1 || DEATH.test(description)) return undefined;
  const cured = moves.filter(({ from, to }) => infected.includes(from) && !infected.includes(to)).map(({ to }) => to);
  const removed = cured.filter((i) => isRecovered(model, model.states[i]) || open.core.includes(i));
  const classes = WANING.test(description) ? susceptible : RECOVERY.test(description) ? removed : [];
  const to = classes.find((i) => i !== loss.state && kin.of(loss.state).includes(i));
  return to === undefined ? undefined : { to, restsOn: rate.key };
}
