import { AMERLOWER, type Result } from "amerbound";

export const value: Promise<Result> = AMERLOWER(0.2, 100, [[90], [100]], 1, 0.05);

// @ts-expect-error A range is an array of rows.
void AMERLOWER(0.2, 100, [90, 100], 1, 0.05);
