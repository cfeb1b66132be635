/** The one door to the formulas, for Excel's workers, the library and the command alike. */
import { AmerboundError, toAmerboundError } from "../errors";
import { CATALOG, usageOf, type FormulaName } from "./catalog";
import { isOmitted } from "./cells";
import { amerbound } from "./formulas/amerbound";
import { amerclaim } from "./formulas/amerclaim";
import { amerlower } from "./formulas/amerlower";
import { amerquotes } from "./formulas/amerquotes";
import { amerqvbound } from "./formulas/amerqvbound";
import { amersimulate } from "./formulas/amersimulate";
import { amerstress } from "./formulas/amerstress";
import { replicate } from "./formulas/replicate";
import type { Argument, Formula, Job, Progress, Result } from "./job";

const FORMULAS: Readonly<Record<FormulaName, Formula>> = {
  AMERBOUND: amerbound,
  AMERLOWER: amerlower,
  REPLICATE: replicate,
  AMERQVBOUND: amerqvbound,
  AMERSIMULATE: amersimulate,
  AMERCLAIM: amerclaim,
  AMERQUOTES: amerquotes,
  AMERSTRESS: amerstress,
};

function isRectangular(argument: Argument): boolean {
  if (typeof argument !== "object" || argument === null) return true;
  return Array.isArray(argument) && argument.length > 0 && argument.every(Array.isArray);
}

function checkArguments({ formula, args }: Job): void {
  const { parameters } = CATALOG[formula];
  const usage = `${formula}(${usageOf(formula).join(", ")})`;
  if (!args.slice(parameters.length).every(isOmitted))
    throw new AmerboundError(`Too many arguments. Use ${usage}.`);
  parameters.forEach(({ name, optional }, index) => {
    if (!optional && isOmitted(args[index])) throw new AmerboundError(`${name}: missing. Use ${usage}.`);
    if (!isRectangular(args[index])) {
      throw new AmerboundError(
        `${name}: expected a number, text or an array of rows, such as [[90], [100]].`,
      );
    }
  });
}

/** Excel shows NaN in a table as 0, which would pass for a price. */
function checkFinite(formula: FormulaName, result: Result): Result {
  const isSound = (cell: number | string) => typeof cell === "string" || Number.isFinite(cell);
  if (typeof result === "number" ? isSound(result) : result.every((row) => row.every(isSound))) return result;
  throw new AmerboundError(
    `${formula}: the result is not a finite number. Check the size and units of the inputs.`,
    "solver",
  );
}

/** Rejects with `AmerboundError` alone. */
export async function evaluate(job: Job, report: (progress: Progress) => void = () => {}): Promise<Result> {
  try {
    checkArguments(job);
    const context = { defaults: job.defaults ?? {}, part: job.part, report };
    return checkFinite(job.formula, await FORMULAS[job.formula](job.args, context));
  } catch (error) {
    throw toAmerboundError(error);
  }
}
