/** Imports point one way: down this list. Folders on one line do not import each other. */
const LAYERS = [
  ["workbench"],
  ["functions", "taskpane"],
  ["src/cli", "src/index"],
  ["src/library"],
  ["src/remote"],
  ["src/pool", "src/sample", "src/text"],
  ["src/insights"],
  ["src/formulas"],
  ["src/reader"],
  ["src/api"],
  ["src/book"],
  ["src/pricing"],
  ["src/shocks"],
  ["src/fit", "src/implied", "src/simulation"],
  ["src/ceiling", "src/lower", "src/replication", "src/variation"],
  ["src/band"],
  ["src/chain"],
  ["src/market"],
  ["src/contracts"],
  ["src/numerics"],
  ["src/findings"],
];

/** The page mounts the pane, and the pane knows the page only by these contracts. */
const BETWEEN_PAGE_AND_PANE = "^(taskpane/mount\\.tsx|functions/(runtime|workbook)\\.ts)$";

const under = (folders) => `^(${folders.join("|")})[/.]`;
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

const layering = LAYERS.flatMap((layer, index) =>
  layer.map((folder) => {
    const others = LAYERS.slice(0, index + 1)
      .flat()
      .filter((other) => other !== folder);
    const pathNot = folder.startsWith("src/") ? [] : [BETWEEN_PAGE_AND_PANE];
    return forbid(
      `${folder} imports only from below`,
      { path: under([folder]) },
      { path: under([...others, "test", "bench", "scripts"]), pathNot },
    );
  }),
);

module.exports = {
  forbidden: [
    ...layering,
    forbid("every folder has a layer", { path: "^src/", pathNot: under(LAYERS.flat()) }, {}),
    forbid("no import circles, even of types", {}, { circular: true }),
    forbid("every import resolves", {}, { couldNotResolve: true }),
    forbid(
      "the library needs no development package",
      { path: "^src/" },
      { dependencyTypes: ["npm-dev", "npm-no-pkg"], pathNot: "node_modules/@types/" },
    ),
    forbid(
      "only Node's own entries use Node",
      { path: "^(src|functions|taskpane)/", pathNot: "^src/(cli/|remote/|pool/(run|node-))" },
      { dependencyTypes: ["core"] },
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default", "types"],
    },
  },
};
