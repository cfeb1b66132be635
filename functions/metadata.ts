/** functions.json, from which Excel takes each formula's name, arguments and help. */
import { CATALOG, FORMULA_NAMES } from "../src/sheet/catalog";

export const METADATA = {
  // Without this, one #N/A that a feed left in a range would fail the call before it reached us.
  allowErrorForDataTypeAny: true,
  functions: FORMULA_NAMES.map((name) => ({
    id: name,
    name,
    description: CATALOG[name].summary,
    parameters: CATALOG[name].parameters.map((parameter) => ({
      name: parameter.name,
      description: parameter.help,
      type: "any",
      dimensionality: "matrix",
      optional: parameter.optional ?? false,
    })),
    result: { type: "any", dimensionality: "matrix" },
    options: { cancelable: true, requiresAddress: true },
  })),
};
