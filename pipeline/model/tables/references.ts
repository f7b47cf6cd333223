/** The table files that a model.yaml names. */
import type { Location } from "../errors.ts";
import { isMapping } from "../schema-parts.ts";
import type { YamlPath, YamlSource } from "../yaml.ts";

export function tableReferences(source: YamlSource): { name: string; location: Location }[] {
  if (!isMapping(source.data)) return [];
  const variants = isMapping(source.data.variants) ? Object.entries(source.data.variants) : [];
  const readings: [YamlPath, unknown][] = [[[], source.data]];
  for (const [name, variant] of variants) readings.push([["variants", name], variant]);
  return readings.flatMap(([path, reading]) =>
    ["parameters", "initial"].flatMap((key) => {
      const name = isMapping(reading) ? reading[key] : undefined;
      return typeof name === "string" ? [{ name, location: source.locate([...path, key]) }] : [];
    }),
  );
}
