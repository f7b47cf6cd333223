/** Building blocks for the schemas of files read by `parseYaml`, and the JSON Schema that editors get from them. */
import { z } from "zod";

/** Text, or a number as it was written. Editors see plain YAML numbers, so their schema must accept both. */
export const scalar = z.union([z.string(), z.number()]).transform(String);

/** A whole number, which reaches the schema as text. */
export const integer = scalar.pipe(z.string().regex(/^-?\d{1,15}$/, "must be a whole number")).transform(Number);

/** A list that may be written as its one item. */
export const listOf = <T extends z.ZodType>(item: T) =>
  z.union([z.array(item), item]).transform((value) => (Array.isArray(value) ? value : [value]) as z.output<T>[]);

const KEY_ORDER = Symbol("the keys in the order written");

/** An object puts keys such as `2` and `1` in numerical order, but the first initial set written is the default. */
export const orderedMapping = (entries: [string, unknown][]): Record<string, unknown> =>
  Object.defineProperty(Object.fromEntries(entries), KEY_ORDER, { value: entries.map(([key]) => key) });

export const orderedEntries = (value: Record<string, unknown> & { [KEY_ORDER]?: string[] }): [string, unknown][] =>
  (value[KEY_ORDER] ?? Object.keys(value)).map((key) => [key, value[key]]);

export const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const toMap = (value: unknown): unknown => (isMapping(value) ? new Map(orderedEntries(value)) : value);

/** A mapping from the user's own names, as a Map in the order written. `z.record` would drop `__proto__` silently. */
export const mapping = <T extends z.ZodType>(value: T) => z.preprocess(toMap, z.map(z.string(), value));

/** The JSON Schema of what users write. Use it instead of `z.toJSONSchema`, which cannot describe `mapping`. */
export function jsonSchemaOf(schema: z.ZodType): Record<string, unknown> {
  return z.toJSONSchema(schema, {
    io: "input",
    target: "draft-7",
    unrepresentable: "any",
    override: ({ zodSchema, jsonSchema }) => {
      if (!(zodSchema instanceof z.ZodMap)) return;
      const { $schema: _dialect, ...values } = jsonSchemaOf(zodSchema.valueType as z.ZodType);
      Object.assign(jsonSchema, { type: "object", additionalProperties: values });
    },
  });
}
