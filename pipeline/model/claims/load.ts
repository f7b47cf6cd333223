/** A paper's claims.yaml to checked claims. */

import { CLAIMS_FILE, hasFile, readYaml } from "../files.ts";
import type { Model } from "../types.ts";
import { buildClaims } from "./build.ts";
import type { ClaimSet } from "./types.ts";

export type { ClaimSet };

/** A folder without the file has no claims. */
export const loadClaims = (folder: string, model: Model): ClaimSet =>
  hasFile(folder, CLAIMS_FILE) ? buildClaims(readYaml(folder, CLAIMS_FILE), model) : [];
