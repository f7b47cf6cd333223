/** A table that words each member of a union by its kind. The type checker demands an entry for every kind. */

export type Wordings<Union extends { kind: string }, Words, Context = void> = {
  [Kind in Union["kind"]]: (item: Union & { kind: Kind }, context: Context) => Words;
};

export const wordedBy =
  <Union extends { kind: string }, Words, Context>(table: Wordings<Union, Words, Context>) =>
  (item: Union, context: Context): Words =>
    table[item.kind as Union["kind"]](item, context);
