/** The file that `epiaudit new --from` names, read as LaTeX or SBML by its content. */
import { readFileSync, statSync } from "node:fs";
import { decodeText, isZip } from "../../model/decode.ts";
import { InputError } from "../../model/errors.ts";
import type { LatexImport } from "../latex/describe.ts";
import { importLatex, type LineRange } from "../latex/import.ts";
import { importSbml } from "../sbml/import.ts";

/** A paper takes about 100 kB. */
const MAX_LATEX_BYTES = 1_000_000;
/** Curated SBML is mostly annotation, at about 5 kB a species or reaction. */
const MAX_SBML_BYTES = 10_000_000;

export function importFile(file: string, lines?: LineRange): LatexImport {
  const status = statSync(file, { throwIfNoEntry: false });
  if (!status) throw new InputError({ file }, "there is no such file", "check the path");
  if (!status.isFile()) throw new InputError({ file }, "it is not a plain file", "give a .tex or an SBML file");
  const refuseAbove = (limit: number): void => {
    if (status.size > limit) throw new InputError({ file }, `it has ${status.size} bytes, and the limit is ${limit}`);
  };
  refuseAbove(MAX_SBML_BYTES);
  const bytes = readFileSync(file);
  if (isZip(bytes))
    throw new InputError({ file }, "it is an archive", "unpack it and give the .tex or SBML file inside");
  if (bytes.subarray(0, 4).toString() === "%PDF")
    throw new InputError({ file }, "it is a PDF", "give the equations as LaTeX");
  const text = decodeText(bytes, file);

  if (/^\s*<[?!A-Za-z]/.test(text) || /\.(xml|sbml)$/i.test(file)) {
    if (lines) throw new InputError({ file }, "--lines applies to LaTeX only");
    return { draft: importSbml(text, file), readings: [], unused: [] };
  }
  refuseAbove(MAX_LATEX_BYTES);
  return importLatex(text, file, lines);
}
