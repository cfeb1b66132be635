/** What a method says of when to exercise. */

export interface ExerciseDecision {
  readonly verdict: "exercise" | "hold";
  /** The value of holding past today, less the intrinsic value. It is negative where exercise is better. */
  readonly timeValue: number;
  /** The spot from which exercise today is better. Absent where the holder waits at any spot. */
  readonly boundary?: number;
}

export interface BoundaryPoint {
  readonly years: number;
  /** Undefined where the holder waits at any spot. */
  readonly spot?: number;
  /** The cash dividend that goes ex at this time. A call's `spot` is then the one just before the fall. */
  readonly dividend?: number;
}
