/** Wires the formulas and the pane to one pool, one cache and one set of settings. */
import type { WorkerPool } from "../src/pool/pool";
import type { PoolControl } from "../src/pool/protocol";
import { SharedCalls } from "../src/pool/shared-calls";
import { spread } from "../src/pool/spread";
import { FORMULA_NAMES } from "../src/sheet/catalog";
import type { InsightOutput } from "../src/sheet/insights";
import type { Job } from "../src/sheet/job";
import { Activity } from "./activity";
import { createHandler } from "./handler";
import type { Host } from "./host";
import type { Runtime } from "./runtime";
import { Settings } from "./settings";
import { SharedRanges } from "./shared-ranges";

/** Registers the formulas before it returns, and resolves once the settings are loaded. */
export async function start(host: Host, pool: WorkerPool): Promise<Runtime> {
  const settings = new Settings(host.workbook);
  const activity = new Activity();
  const calls = new SharedCalls((job, control) => spread(pool, job, control));
  const ranges = new SharedRanges();
  const price = async (job: Job, control: PoolControl) =>
    calls.call({ ...job, args: await ranges.share(job.args) }, control);
  for (const name of FORMULA_NAMES)
    host.associate(name, createHandler(name, { host, settings, activity, price }));
  host.ready();

  await settings.loaded;
  return {
    workbook: host.workbook,
    settings: settings.state,
    failures: activity.failures,
    running: activity.running,
    applySettings: (chosen, consent) => settings.apply(chosen, consent?.overwrite ?? false),
    async call(formula, args, { defaults, ...control } = {}) {
      const job = { formula, args, defaults: defaults ?? (await settings.defaults()) };
      return price(job, { ...control, urgent: true });
    },
    async inspect(name, input, { defaults, ...control } = {}) {
      const task = {
        kind: "insight",
        name,
        input,
        defaults: defaults ?? (await settings.defaults()),
      } as const;
      return (await pool.perform(task, { ...control, urgent: true })) as InsightOutput<typeof name>;
    },
  };
}
