import { AmerboundError } from "../../errors";
import type { Formula } from "../job";

export const amerqvbound: Formula = () => {
  throw new AmerboundError("AMERQVBOUND is not implemented yet.", "internal");
};
