import { AmerboundError } from "../../errors";
import type { Formula } from "../job";

export const amerbound: Formula = () => {
  throw new AmerboundError("AMERBOUND is not implemented yet.", "internal");
};
