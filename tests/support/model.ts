/** Derived models, as every analysis takes them. */

import { modelFromYaml } from "../../pipeline/model/build/model.ts";
import { derive } from "../../pipeline/network/derived-model.ts";
import { loadModel } from "../../pipeline/stages/node/folder.ts";

export const derivedFromYaml = (...args) => derive(modelFromYaml(...args));

export const loadDerived = async (...args) => derive(await loadModel(...args));
