/** Wires the formulas and the pane to one pool, one cache, one store of handles and one set of settings. */
import { locatedError } from "../src/findings/origins";
import { byParameter, CATALOG, FORMULA_NAMES } from "../src/formulas/catalog";
import type { Answer, Job } from "../src/formulas/job";
import { Dispatcher, type Answered, type Dispatch } from "../src/pool/dispatch";
import type { WorkerPool } from "../src/pool/pool";
import { SharedCalls } from "../src/pool/shared-calls";
import { spread } from "../src/pool/spread";
import { originOf } from "../src/text/address";
import { Activity } from "./activity";
import { DateSystem } from "./date-system";
import { FailureLog } from "./failure-log";
import { HandleRecovery } from "./handle-recovery";
import { createHandler, type Services } from "./handler";
import type { Host } from "./host";
import type { RunOptions, Runtime } from "./runtime";
import { SettingsKeeper } from "./settings";
import { checkExpectedSize } from "./spill";
import { watchWorkbook } from "./workbook-watch";

/** Registers the formulas before it returns, and resolves once the settings are loaded. */
export async function start(host: Host, pool: WorkerPool): Promise<Runtime> {
  const settings = new SettingsKeeper(host.workbook);
  const dates = new DateSystem(host.workbook);
  const recheck = watchWorkbook(host.workbook, [settings, dates]);
  const log = new FailureLog(host.workbook);
  const activity = new Activity(log);
  const calls = new SharedCalls((job, control) => spread(pool, job, control));
  const dispatcher = new Dispatcher();
  const recovery = new HandleRecovery(dispatcher.handles, host.workbook);

  async function dispatch(job: Job, how: Omit<Dispatch, "recover">): Promise<Answered> {
    await dates.check(job).catch((error) => Promise.reject(locatedError(error, how.origins ?? {})));
    const answered = dispatcher.answer(job, { ...how, recover: recovery.recover.bind(recovery) });
    if (CATALOG[job.formula].makesHandle) recovery.watch(answered);
    return answered;
  }

  const price: Services["price"] = (job, control, caller) => {
    function perform(ready: Job): Promise<Answer> {
      checkExpectedSize(ready);
      return calls.call(ready, control);
    }
    return dispatch(job, { perform, ...caller });
  };

  async function forPane<Value>(job: Job, options: RunOptions = {}): Promise<Answer<Value>> {
    const { defaults, addresses = [], ...control } = options;
    recheck();
    const settled = { ...job, defaults: defaults ?? (await settings.defaults()) };
    const perform = (ready: Job) => calls.call(ready, { ...control, urgent: true });
    const origins = byParameter(job.formula, addresses.map(originOf));
    const { answer } = await dispatch(settled, { perform, holder: "pane", origins });
    return answer as Answer<Value>;
  }

  for (const name of FORMULA_NAMES) {
    const handler = createHandler(name, { host, dates, settings, activity, price });
    host.associate(name, (...given) => {
      recheck();
      return handler(...given);
    });
  }
  host.ready();

  await settings.loaded;
  return {
    workbook: host.workbook,
    isPaneShown: host.isPaneShown,
    settings: settings.state,
    failures: log.failures,
    running: activity.running,
    applySettings: (chosen, consent) => settings.apply(chosen, consent?.overwrite ?? false),
    compute: (formula, output, args, options) => forPane({ formula, args, output }, options),
    inspect: (name, { formula, args }, input, options) =>
      forPane({ formula, args, insight: { name, input } }, options),
  };
}
