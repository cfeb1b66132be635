import { AmerboundError } from "../../errors";
import type { Formula } from "../job";

export const amersimulate: Formula = () => {
  throw new AmerboundError("AMERSIMULATE is not implemented yet.", "internal");
};
