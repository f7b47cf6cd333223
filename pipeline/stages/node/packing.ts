/** Values as bytes, for hashes, worker threads and the cache. Unlike JSON it keeps Maps, NaN and shared subtrees. */
import { createHash } from "node:crypto";
import { deserialize, serialize } from "node:v8";

export const sha256 = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

/** Bytes, or a list of records of bytes, so that packed values can be gathered without being opened. */
export type Packed = Uint8Array | Record<string, Uint8Array>[];

export const pack = (value: unknown): Uint8Array => serialize(value);

export function unpack<T>(packed: Packed): T {
  if (!Array.isArray(packed)) return deserialize(packed);
  const open = ([key, bytes]: [string, Uint8Array]): [string, unknown] => [key, unpack(bytes)];
  return packed.map((record) => Object.fromEntries(Object.entries(record).map(open))) as T;
}
