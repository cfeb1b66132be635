/**
 * Maximises a smooth function of a few variables, given its gradient: a trust-region Newton method whose
 * Hessian starts from differences and then takes symmetric rank-one updates (Nocedal and Wright, chapter 6).
 */

export const MOST_VARIABLES = 16;

/** Returns the value and fills the gradient; −Infinity where it is not defined. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number;

export interface Maximum {
  /** `undefined-start`: the objective has no value at the first point, which has not moved. */
  readonly status: "converged" | "iteration-limit" | "undefined-start";
  /** The last value accepted. A short final step is not valued, so the point may be a little better. */
  readonly value: number;
  readonly iterations: number;
  /** The gain that the quadratic model expected of the last step. */
  readonly residual: number;
}

/** The variables are scaled so that a change of 1 is large. */
const DIFFERENCE_STEP = 1e-3;
const FIRST_RADIUS = 1;
/** A last step shorter than this is taken on trust. */
const SAFE_LENGTH = 0.3;
const MOST_STEPS = 60;

const vector = () => new Float64Array(MOST_VARIABLES);
const [gradient, trial, trialGradient, step, secantError] = Array.from({ length: 5 }, vector);
/** Minus the Hessian, and the Cholesky factor of its damped form. */
const curvature = new Float64Array(MOST_VARIABLES ** 2);
const factor = new Float64Array(MOST_VARIABLES ** 2);

function measureCurvature(objective: Objective, point: Float64Array, size: number): void {
  for (let row = 0; row < size; row++) {
    copy(point, trial, size);
    trial[row] -= DIFFERENCE_STEP;
    const isDefined = objective(trial, trialGradient) > -Infinity;
    for (let column = 0; column < size; column++) {
      const entry = isDefined ? (trialGradient[column] - gradient[column]) / DIFFERENCE_STEP : 0;
      if (column >= row) curvature[row * size + column] = entry;
      else
        curvature[row * size + column] = curvature[column * size + row] =
          (entry + curvature[column * size + row]) / 2;
    }
  }
}

/** Solves for `step` from the variable `first` on, and returns its length: Infinity if there is no maximum. */
function dampedStep(size: number, first: number, damping: number): number {
  for (let row = first; row < size; row++) {
    let residual = gradient[row] - (first > 0 ? curvature[row * size] * step[0] : 0);
    for (let column = first; column <= row; column++) {
      let entry = curvature[row * size + column];
      for (let k = first; k < column; k++) entry -= factor[row * size + k] * factor[column * size + k];
      if (column < row) {
        factor[row * size + column] = entry / factor[column * size + column];
        residual -= factor[row * size + column] * step[column];
      } else if (entry + damping > 0) factor[row * size + row] = Math.sqrt(entry + damping);
      else return Infinity;
    }
    step[row] = residual / factor[row * size + row];
  }
  let squares = 0;
  for (let row = size - 1; row >= first; row--) {
    for (let k = row + 1; k < size; k++) step[row] -= factor[k * size + row] * step[k];
    step[row] /= factor[row * size + row];
    squares += step[row] * step[row];
  }
  return Math.sqrt(squares);
}

/** Damps the step until it fits the radius. False if the gradient is not a number. */
function fitStep(size: number, first: number, radius: number): boolean {
  let steepest = Number.MIN_VALUE;
  for (let row = first; row < size; row++) steepest = Math.max(steepest, Math.abs(gradient[row]));
  let damping = 0;
  while (!(dampedStep(size, first, damping) <= radius)) {
    damping = damping > 0 ? 3 * damping : Math.max(steepest / (300 * radius), Number.MIN_VALUE);
    if (!(damping < Infinity)) return false;
  }
  return true;
}

/** Chooses `step`, with its first entry at most `room`, and returns the gain that the model expects. */
function chooseStep(size: number, room: number, radius: number): number {
  const isHeld = room <= 0 && gradient[0] >= 0;
  if (!isHeld && !fitStep(size, 0, radius)) return 0;
  if (isHeld || step[0] > room) {
    step[0] = room;
    if (!fitStep(size, 1, radius)) return 0;
  }
  let gain = 0;
  for (let row = 0; row < size; row++) {
    let fall = 0;
    for (let column = 0; column < size; column++) fall += curvature[row * size + column] * step[column];
    secantError[row] = gradient[row] - fall;
    gain += step[row] * (gradient[row] - fall / 2);
  }
  return gain;
}

/** `secantError` holds the gradient that the model expected at the trial point. */
function updateCurvature(size: number, length: number): void {
  let along = 0;
  let squares = 0;
  for (let row = 0; row < size; row++) {
    secantError[row] -= trialGradient[row];
    along += secantError[row] * step[row];
    squares += secantError[row] * secantError[row];
  }
  if (!(Math.abs(along) > 1e-2 * length * Math.sqrt(squares))) return;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++)
      curvature[row * size + column] += (secantError[row] / along) * secantError[column];
  }
}

/** Sets `trial` one step from `point`, and returns the step's length. */
function takeStep(point: Float64Array, size: number, cap: number): number {
  let squares = 0;
  for (let row = 0; row < size; row++) {
    trial[row] = point[row] + step[row];
    squares += step[row] * step[row];
  }
  if (step[0] === cap - point[0]) trial[0] = cap;
  return Math.sqrt(squares);
}

function copy(from: Float64Array, to: Float64Array, size: number): void {
  for (let row = 0; row < size; row++) to[row] = from[row];
}

/**
 * Moves the first `size` entries of `point` uphill, keeping the first at or below `cap`, until a step would
 * gain less than the share `tolerance` of the value.
 */
export function maximiseInTrustRegion(
  objective: Objective,
  point: Float64Array,
  size: number,
  cap: number,
  tolerance: number,
  toleranceAtCap = tolerance,
): Maximum {
  let value = objective(point, gradient);
  if (value === -Infinity) return { status: "undefined-start", value, iterations: 0, residual: Infinity };
  measureCurvature(objective, point, size);
  let radius = FIRST_RADIUS;
  let failures = 0;
  let expected = Infinity;
  for (let iterations = 0; iterations < MOST_STEPS; iterations++) {
    const room = cap - point[0];
    expected = chooseStep(size, room, radius);
    const length = takeStep(point, size, cap);
    if (!(Math.abs(expected) > (room > 0 ? tolerance : toleranceAtCap) * Math.abs(value))) {
      if (expected > 0 && length < SAFE_LENGTH) copy(trial, point, size);
      return { status: "converged", value, iterations, residual: Math.abs(expected) };
    }
    const trialValue = objective(trial, trialGradient);
    const share = (trialValue - value) / Math.abs(expected);
    if (share > -1) updateCurvature(size, length);
    if (share > 0) {
      value = trialValue;
      copy(trial, point, size);
      copy(trialGradient, gradient, size);
    }
    if (share > 0.6) radius = Math.max(radius, 2.5 * length);
    else if (share < 0.1) {
      radius = Math.min(radius, length) / 3;
      if (++failures % 3 === 0) measureCurvature(objective, point, size);
    }
  }
  return { status: "iteration-limit", value, iterations: MOST_STEPS, residual: Math.abs(expected) };
}
