/** `--set` and `--variant`: another reading of a model, for one run. */
import { NO_EVIDENCE } from "../algebra/numeral.ts";
import type { Model } from "../model/types.ts";
import { readNumber } from "../model/value-text/read.ts";
import { variantModel, withParameters } from "../model/values.ts";

export interface Settings {
  /** Each is `name=value`. */
  set?: string[];
  variant?: string;
}

function readChange(text: string): [string, number] {
  const sign = text.indexOf("=");
  return [
    text.slice(0, sign).trim(),
    readNumber({ text: text.slice(sign + 1), separators: NO_EVIDENCE, location: { file: `--set ${text}` } }).value,
  ];
}

/** The variants stay as the folder declares them, because claims and figures name them. */
export function applySettings(model: Model, { set = [], variant }: Settings): Model {
  const reading = variant === undefined ? model : variantModel(model, variant);
  const changed = set.length > 0 ? withParameters(reading, Object.fromEntries(set.map(readChange))) : reading;
  if (changed === model) return model;
  const changes = [...(variant === undefined ? [] : [`the variant "${variant}"`]), ...set];
  const notices = [...changed.notices, `These results are for ${changes.join(", ")}, not for the folder as it stands.`];
  return { ...changed, name: model.name, variants: model.variants, notices };
}
