/** Runs jobs on workers that start when needed and end when idle. Every job settles. */
import { AmerboundError, failure, toAmerboundError } from "../findings/error";
import { NOWHERE } from "../findings/finding";
import type { Answer, Job } from "../formulas/job";
import { cancellation, type PoolControl, type Reply, type Spawn, type Thread } from "./protocol";
import { RangeSender } from "./range-cache";

/** Ending a worker is the only way to get its WebAssembly memory back. */
export const IDLE_SECONDS = 30;
const LOADING_SECONDS = 60;
/** A job is pure, so one whose worker died may run again; but it may be what killed the worker. */
const MOST_ATTEMPTS = 2;
/** A longer delay overflows `setTimeout`, which then fires at once. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

/** A formula that reaches its timeout still has to certify and send its best answer so far. */
const graceSeconds = (timeout: number) => 5 + timeout / 2;

interface Ticket {
  readonly job: Job;
  readonly control: PoolControl;
  attempts: number;
  resolve(result: Answer): void;
  reject(error: AmerboundError): void;
}

interface Slot {
  readonly thread: Thread;
  readonly ranges: RangeSender;
  ticket?: Ticket;
  /** The watchdog while there is a ticket, and the end of idling otherwise. */
  timer?: ReturnType<typeof setTimeout>;
}

export class WorkerPool {
  private readonly slots = new Set<Slot>();
  private readonly urgent = new Set<Ticket>();
  private readonly ordinary = new Set<Ticket>();

  constructor(
    private readonly spawn: Spawn,
    readonly size: number,
  ) {}

  /** Rejects with `AmerboundError` alone. */
  perform(job: Job, control: PoolControl = {}): Promise<Answer> {
    const { signal } = control;
    if (signal?.aborted) return Promise.reject(cancellation());
    let cancel: () => void;
    return new Promise<Answer>((resolve, reject) => {
      const ticket = { job, control, attempts: 0, resolve, reject };
      cancel = () => this.abandon(ticket, cancellation());
      signal?.addEventListener("abort", cancel);
      this.queueOf(ticket).add(ticket);
      this.dispatch();
    }).finally(() => signal?.removeEventListener("abort", cancel));
  }

  private queueOf(ticket: Ticket): Set<Ticket> {
    return ticket.control.urgent ? this.urgent : this.ordinary;
  }

  private dispatch(): void {
    // One spare worker keeps urgent jobs moving while long ones fill the pool.
    this.drain(this.urgent, this.size + 1);
    this.drain(this.ordinary, this.size);
  }

  private drain(queue: Set<Ticket>, mostBusy: number): void {
    for (const ticket of queue) {
      const idle = [...this.slots].filter((slot) => !slot.ticket);
      if (this.slots.size - idle.length >= mostBusy) return;
      queue.delete(ticket);
      try {
        if (ticket.control.signal?.aborted) throw cancellation();
        this.assign(idle[0] ?? this.addSlot(), ticket);
      } catch (error) {
        ticket.reject(toAmerboundError(error));
      }
    }
  }

  private addSlot(): Slot {
    const slot: Slot = {
      ranges: new RangeSender(),
      thread: this.spawn({
        onReply: (reply) => this.receive(slot, reply),
        onDeath: (cause) => this.recover(slot, cause),
      }),
    };
    this.slots.add(slot);
    this.rest(slot);
    return slot;
  }

  private assign(slot: Slot, ticket: Ticket): void {
    try {
      slot.thread.send(slot.ranges.pack(ticket.job));
    } catch (error) {
      // The worker is now thought to hold ranges that it never got.
      this.release(slot);
      throw error;
    }
    slot.ticket = ticket;
    ticket.attempts++;
    this.schedule(slot, LOADING_SECONDS, () => this.recover(slot, "it did not start"));
  }

  private receive(slot: Slot, reply: Reply): void {
    const { ticket } = slot;
    if (!ticket) return;
    if (reply.kind === "started") return this.watch(slot, ticket, reply.timeout);
    if (reply.kind === "progress") {
      this.watch(slot, ticket, reply.progress.timeout);
      try {
        ticket.control.onProgress?.(reply.progress);
      } catch (error) {
        this.abandon(ticket, toAmerboundError(error));
      }
      return;
    }
    if (reply.kind === "result") ticket.resolve(reply.result);
    else ticket.reject(new AmerboundError(reply.finding, reply.errorKind));
    // An unforeseen failure may have left a solver's memory in any state.
    if (reply.kind === "failure" && reply.errorKind === "internal") this.release(slot);
    else this.rest(slot);
    this.dispatch();
  }

  /** Two timers, so that a reply which waited on a blocked caller is read before the second fires. */
  private watch(slot: Slot, ticket: Ticket, timeout: number): void {
    const remedy = "Use a smaller problem";
    const stop = () =>
      this.abandon(ticket, failure("timeout", "timeout", NOWHERE, { seconds: timeout, remedy }));
    this.schedule(slot, timeout, () => this.schedule(slot, graceSeconds(timeout), stop));
  }

  private abandon(ticket: Ticket, error: AmerboundError): void {
    ticket.reject(error);
    if (this.queueOf(ticket).delete(ticket)) return;
    for (const slot of this.slots) if (slot.ticket === ticket) this.release(slot);
    this.dispatch();
  }

  private recover(slot: Slot, cause: string): void {
    const { ticket } = slot;
    this.release(slot);
    if (!ticket) return;
    if (ticket.attempts < MOST_ATTEMPTS) this.queueOf(ticket).add(ticket);
    else ticket.reject(failure("internal", "worker-stopped", NOWHERE, { reason: cause }));
    this.dispatch();
  }

  private rest(slot: Slot): void {
    slot.ticket = undefined;
    this.schedule(slot, IDLE_SECONDS, () => this.release(slot));
    // In Node the watchdog keeps the process alive during a job, and nothing does between jobs.
    if (typeof slot.timer === "object") slot.timer.unref();
  }

  private release(slot: Slot): void {
    slot.ticket = undefined;
    clearTimeout(slot.timer);
    if (this.slots.delete(slot)) slot.thread.stop();
  }

  private schedule(slot: Slot, seconds: number, action: () => void): void {
    clearTimeout(slot.timer);
    slot.timer = setTimeout(action, Math.min(1000 * seconds, LONGEST_DELAY_MS));
  }
}
