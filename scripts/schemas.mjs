// Writes schemas/ from the validators. With --check, only fails if it is out of date.
import { argv, fs } from "zx";
import { claimsSchema } from "../dist/model/claim-schema.js";
import { modelSchema } from "../dist/model/schema.js";
import { jsonSchemaOf } from "../dist/model/schema-parts.js";

for (const [name, validator] of Object.entries({ model: modelSchema, claims: claimsSchema })) {
  const file = `schemas/${name}.schema.json`;
  const text = `${JSON.stringify(jsonSchemaOf(validator), null, 2)}\n`;
  if (!argv.check) fs.outputFileSync(file, text);
  else if (!fs.existsSync(file) || fs.readFileSync(file, "utf8") !== text) {
    console.error(`${file} is out of date; run "make schemas"`);
    process.exitCode = 1;
  }
}
