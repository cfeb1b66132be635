import { AmerboundError } from "../../errors";
import type { Formula } from "../job";

export const amerquotes: Formula = () => {
  throw new AmerboundError("AMERQUOTES is not implemented yet.", "internal");
};
