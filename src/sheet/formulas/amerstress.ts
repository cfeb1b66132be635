import { AmerboundError } from "../../errors";
import type { Formula } from "../job";

export const amerstress: Formula = () => {
  throw new AmerboundError("AMERSTRESS is not implemented yet.", "internal");
};
