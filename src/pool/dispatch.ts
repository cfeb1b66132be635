/** What every host does around a job: it expands the handles, seals the large ranges, and keeps a new handle. */
import { located, locatedError, type Origins } from "../findings/origins";
import { namedArguments, refuseMissing } from "../formulas/call";
import { CATALOG } from "../formulas/catalog";
import type { Answer, Job } from "../formulas/job";
import { canonical, Handles, type Recover } from "./handles";
import { SharedRanges } from "./shared-ranges";

export interface Dispatch {
  perform(job: Job): Promise<Answer>;
  readonly recover: Recover;
  /** The calling cell. */
  readonly owner?: string;
  /** Set by a caller that goes on using a handle after its cell has a newer one. */
  readonly holder?: string;
  /** Where the arguments stand, as far as the host knows. They are no part of the job, so equal calls share a solve. */
  readonly origins?: Origins;
}

/** An answer, and the job as it was done, which says how to lay the answer out. */
export interface Answered {
  readonly job: Job;
  readonly answer: Answer;
}

export class Dispatcher {
  readonly handles = new Handles();
  private readonly ranges = new SharedRanges();

  async answer(given: Job, { perform, recover, owner, holder, origins }: Dispatch): Promise<Answered> {
    // Refuses arguments that are not cells, before any is searched for a handle.
    namedArguments(given);
    const places = () => (origins ? this.handles.originsOf(given, origins) : {});
    try {
      const expanded = await this.handles.expand(given, recover, holder);
      if (!given.insight) refuseMissing(expanded);
      const { makesHandle } = CATALOG[given.formula];
      // The market is built on the very cells that the handle will hold, so that its first price finds it ready.
      const args = makesHandle ? expanded.args.with(0, canonical(expanded.args[0])) : expanded.args;
      const job = { ...expanded, args: await this.ranges.share(args) };
      const answer = await perform(job);
      const key = makesHandle && (await this.handles.keep(job, owner, places()));
      return {
        job,
        answer: located(key ? { ...answer, value: `${answer.value} #${key}` } : answer, places()),
      };
    } catch (error) {
      throw locatedError(error, places());
    }
  }
}
