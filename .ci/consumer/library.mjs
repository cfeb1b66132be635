import { AMERBOUND, AMERLOWER, AmerboundError } from "amerbound";
import { checkLibrary } from "./price.cjs";

await checkLibrary({ AMERBOUND, AMERLOWER, AmerboundError });
