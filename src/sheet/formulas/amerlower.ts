import { AmerboundError } from "../../errors";
import type { Formula } from "../job";

export const amerlower: Formula = () => {
  throw new AmerboundError("AMERLOWER is not implemented yet.", "internal");
};
