import type { CeilingSettings } from "../../../ceiling";
import { AmerboundError } from "../../../errors";
import type { Calendar } from "../../calendar";
import type { Options } from "../../options";

const floorsIn = (options: Options) => (["floor", "floorshare"] as const).filter((key) => options[key] > 0);

/** A floor selects the lattice, but a workbook's floor yields to a formula that asks for `listed`. */
export function methodOf(options: Options): CeilingSettings["method"] {
  return floorsIn(options).length > 0 && !options.stated.has("method") ? "lattice" : options.method;
}

export function readCeilingSettings(options: Options, calendar: Calendar): CeilingSettings {
  const { expiries, nodes, steps, solver, stated } = options;
  const method = methodOf(options);
  const clash = floorsIn(options).find((key) => stated.has(key));
  if (clash && method === "listed") {
    throw new AmerboundError(
      `options: ${clash} needs a lattice, so it cannot go with method=listed. Remove one of them.`,
    );
  }
  const exercise = options.exercise ?? (method === "listed" ? "continuous" : "discrete");
  // The two keys are two ways to set one floor, so either in a formula replaces both of the workbook's.
  const floorOf = (key: "floor" | "floorshare") =>
    stated.has(key) || !(stated.has("floor") || stated.has("floorshare")) ? options[key] : 0;
  return {
    method,
    expiries,
    nodes,
    steps,
    solver,
    floor: floorOf("floor"),
    floorshare: floorOf("floorshare"),
    exercise: Array.isArray(exercise)
      ? exercise.map((date) => calendar.signedYearsTo(date, "options, exercise"))
      : exercise,
  };
}
