/** A model on its way from another format to a paper folder. Unlike a Model it is unchecked and may have blanks. */
import type { Expr } from "../../algebra/expr.ts";
import type { Jump } from "../../model/types.ts";

export interface DraftParameter {
  name: string;
  /** As it is to be written; empty for a blank. */
  value: string;
  unit?: string;
  description?: string;
  source?: string;
  status?: "assumed";
}

export interface PaperDraft {
  title: string;
  /** Choices made in reading that a user should check. They are printed, and kept in the folder. */
  notes: string[];
  descriptions: Map<string, string>;
  definitions: Map<string, Expr>;
  equations: Map<string, Expr>;
  parameters: DraftParameter[];
  /** Over parameters only. A state that is absent is a blank. */
  initial: Map<string, Expr>;
  schedule: Jump[];
  infected?: string[];
  newInfections?: Map<string, Expr>;
}
