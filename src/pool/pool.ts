/** Runs tasks on workers that start when needed and end when idle. Every task settles. */
import { AmerboundError, brief, toAmerboundError } from "../errors";
import { cancellation, type PoolControl, type Reply, type Spawn, type Task, type Thread } from "./protocol";

/** Ending a worker is the only way to get its WebAssembly memory back. */
export const IDLE_SECONDS = 30;
const LOADING_SECONDS = 60;
/** A task is pure, so one whose worker died may run again; but it may be what killed the worker. */
const MOST_ATTEMPTS = 2;
/** A longer delay overflows `setTimeout`, which then fires at once. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

/** A formula that reaches its timeout still has to certify and send its best answer so far. */
const graceSeconds = (timeout: number) => 5 + timeout / 2;

interface Ticket {
  readonly task: Task;
  readonly control: PoolControl;
  attempts: number;
  resolve(result: unknown): void;
  reject(error: AmerboundError): void;
}

interface Seat {
  readonly thread: Thread;
  ticket?: Ticket;
  /** The watchdog while there is a ticket, and the end of idling otherwise. */
  timer?: ReturnType<typeof setTimeout>;
}

export class WorkerPool {
  private readonly seats = new Set<Seat>();
  private readonly urgent = new Set<Ticket>();
  private readonly ordinary = new Set<Ticket>();

  constructor(
    private readonly spawn: Spawn,
    readonly size: number,
  ) {}

  /** Rejects with `AmerboundError` alone. */
  perform(task: Task, control: PoolControl = {}): Promise<unknown> {
    const { signal } = control;
    if (signal?.aborted) return Promise.reject(cancellation());
    let cancel: () => void;
    return new Promise((resolve, reject) => {
      const ticket = { task, control, attempts: 0, resolve, reject };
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
    // One spare worker keeps urgent tasks moving while long ones fill the pool.
    this.drain(this.urgent, this.size + 1);
    this.drain(this.ordinary, this.size);
  }

  private drain(queue: Set<Ticket>, mostBusy: number): void {
    for (const ticket of queue) {
      const idle = [...this.seats].filter((seat) => !seat.ticket);
      if (this.seats.size - idle.length >= mostBusy) return;
      queue.delete(ticket);
      try {
        if (ticket.control.signal?.aborted) throw cancellation();
        this.assign(idle[0] ?? this.addSeat(), ticket);
      } catch (error) {
        ticket.reject(toAmerboundError(error));
      }
    }
  }

  private addSeat(): Seat {
    const seat: Seat = {
      thread: this.spawn({
        onReply: (reply) => this.receive(seat, reply),
        onDeath: (cause) => this.recover(seat, cause),
      }),
    };
    this.seats.add(seat);
    this.rest(seat);
    return seat;
  }

  private assign(seat: Seat, ticket: Ticket): void {
    seat.thread.send(ticket.task);
    seat.ticket = ticket;
    ticket.attempts++;
    this.schedule(seat, LOADING_SECONDS, () => this.recover(seat, "it did not start"));
  }

  private receive(seat: Seat, reply: Reply): void {
    const { ticket } = seat;
    if (!ticket) return;
    if (reply.kind === "started") return this.watch(seat, ticket, reply.timeout);
    if (reply.kind === "progress") {
      this.watch(seat, ticket, reply.progress.timeout);
      try {
        ticket.control.onProgress?.(reply.progress);
      } catch (error) {
        this.abandon(ticket, toAmerboundError(error));
      }
      return;
    }
    if (reply.kind === "result") ticket.resolve(reply.result);
    else ticket.reject(new AmerboundError(reply.message, reply.cause));
    // An unforeseen failure may have left a solver's memory in any state.
    if (reply.kind === "failure" && reply.cause === "internal") this.release(seat);
    else this.rest(seat);
    this.dispatch();
  }

  /** Two timers, so that a reply which waited on a blocked caller is read before the second fires. */
  private watch(seat: Seat, ticket: Ticket, timeout: number): void {
    const stop = () => {
      const message = `timeout: no result in ${brief(timeout)} s. Use a smaller problem, or raise timeout.`;
      this.abandon(ticket, new AmerboundError(message, "timeout"));
    };
    this.schedule(seat, timeout, () => this.schedule(seat, graceSeconds(timeout), stop));
  }

  private abandon(ticket: Ticket, error: AmerboundError): void {
    ticket.reject(error);
    if (this.queueOf(ticket).delete(ticket)) return;
    for (const seat of this.seats) if (seat.ticket === ticket) this.release(seat);
    this.dispatch();
  }

  private recover(seat: Seat, cause: string): void {
    const { ticket } = seat;
    this.release(seat);
    if (!ticket) return;
    if (ticket.attempts < MOST_ATTEMPTS) {
      this.queueOf(ticket).add(ticket);
    } else {
      const message = `The pricing worker stopped twice. Try again, or use a smaller problem if memory is short. Cause: ${cause}`;
      ticket.reject(new AmerboundError(message, "internal"));
    }
    this.dispatch();
  }

  private rest(seat: Seat): void {
    seat.ticket = undefined;
    this.schedule(seat, IDLE_SECONDS, () => this.release(seat));
    // In Node the watchdog keeps the process alive during a task, and nothing does between tasks.
    if (typeof seat.timer === "object") seat.timer.unref();
  }

  private release(seat: Seat): void {
    seat.ticket = undefined;
    clearTimeout(seat.timer);
    if (this.seats.delete(seat)) seat.thread.stop();
  }

  private schedule(seat: Seat, seconds: number, action: () => void): void {
    clearTimeout(seat.timer);
    seat.timer = setTimeout(action, Math.min(1000 * seconds, LONGEST_DELAY_MS));
  }
}
