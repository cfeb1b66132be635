import { AmerboundError } from "../../errors";
import type { Formula } from "../job";

export const amerclaim: Formula = () => {
  throw new AmerboundError("AMERCLAIM is not implemented yet.", "internal");
};
