/** functions.json, from which Excel takes each formula's name, arguments and help. */
import { CATALOG, FORMULA_NAMES, leastArguments } from "../src/formulas/catalog";

/** Where manifest.xml points, and where `npm run excel` serves. A deployment puts its own address in its place. */
export const LOCAL_SITE = new URL("https://localhost:3000/");

/** It has no enums: they are for parameters of one text or number, and each of these may be a range. */
export const METADATA = {
  // Without this, one #N/A that a feed left in a range would fail the call before it reached us.
  allowErrorForDataTypeAny: true,
  // Likewise for a linked data type, or a formatted date that another of the formulas has spilled.
  allowCustomDataForDataTypeAny: true,
  functions: FORMULA_NAMES.map((name) => ({
    id: name,
    name,
    description: CATALOG[name].summary,
    helpUrl: `${LOCAL_SITE.href}help.html#${name}`,
    parameters: CATALOG[name].parameters.map((parameter, place) => ({
      name: parameter.name,
      description: parameter.help,
      type: "any",
      dimensionality: "matrix",
      // Excel takes no optional parameter before a required one.
      optional: place >= leastArguments(name),
    })),
    result: { type: "any", dimensionality: "matrix" },
    options: { cancelable: true, requiresAddress: true, requiresParameterAddresses: true },
  })),
};
