/** A computation that should have worked and did not. The message says where it stopped and the likely cause. */
export class ComputationError extends Error {
  override name = "ComputationError";
}
