import type { Observable } from "./runtime";

/** An `Observable` whose value is built only when someone asks, so a storm of changes costs little. */
export class Store<Value> implements Observable<Value> {
  private readonly listeners = new Set<() => void>();
  private snapshot?: { readonly value: Value };
  private noticePending = false;

  constructor(
    private readonly build: () => Value,
    private readonly noticeDelayMs = 0,
  ) {}

  readonly get = (): Value => (this.snapshot ??= { value: this.build() }).value;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  changed(): void {
    this.snapshot = undefined;
    if (this.noticePending || this.listeners.size === 0) return;
    this.noticePending = true;
    setTimeout(() => {
      this.noticePending = false;
      this.listeners.forEach((listener) => listener());
    }, this.noticeDelayMs);
  }
}
