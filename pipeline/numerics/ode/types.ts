/** What the ODE driver asks of a system and of a method. */
export type VectorFunction = (t: number, x: Float64Array, p: Float64Array, out: Float64Array) => void;

export interface OdeSystem {
  readonly size: number;
  /** For messages. */
  readonly states: readonly string[];
  readonly autonomous: boolean;
  readonly rates: VectorFunction;
  /** Row-major. It is read only once the problem proves stiff, so it may be compiled on demand. */
  readonly jacobian: VectorFunction;
  /** Row-major, 1 where the Jacobian may be other than zero; without it the Jacobian is taken as dense. */
  readonly pattern?: Uint8Array;
  /** Each rate with its terms added in absolute value, which bounds its rounding error. */
  readonly magnitudes?: VectorFunction;
}

/** One step's inputs and results, shared by the driver and the methods so that nothing is allocated in the loop. */
export interface Step {
  readonly system: OdeSystem;
  readonly p: Float64Array;
  readonly rtol: number;
  atol: number;
  t: number;
  h: number;
  readonly x: Float64Array;
  /** The rates at `x`. */
  readonly slope: Float64Array;
  readonly next: Float64Array;
  /** The rounding error of each rate, or zeros while that has not mattered. */
  readonly noise: Float64Array;
  /** The error allowed in each state. */
  readonly allowed: Float64Array;
  /** The state with the largest error for its tolerance. */
  worst: number;
  /** The step size times the fastest rate of relaxation, as the method last estimated it. */
  stiffness: number;
}

export interface Method {
  /** The power of the step size in the error estimate. */
  readonly order: number;
  /** Fills `step.next` and returns the error as a multiple of what is allowed. */
  attempt(step: Step): number;
  /** Writes the interpolant of a successful attempt at `offset`, and the rates at its end to `step.slope`. */
  accept(step: Step, interpolant: Float64Array, offset: number): void;
}
