import { AmerboundError } from "../../errors";
import type { Formula } from "../job";

export const replicate: Formula = () => {
  throw new AmerboundError("REPLICATE is not implemented yet.", "internal");
};
