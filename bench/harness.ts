/** What every suite in bench/suites shares. A suite is a script: it measures, then prints tables. */

export interface Measurement<Value> {
  /** The fastest run, on the wall clock. */
  readonly seconds: number;
  /** The fastest run's processor time, over all threads. It varies less on a busy machine. */
  readonly cpuSeconds: number;
  readonly value: Value;
}

/** Runs `work` and keeps the fastest run, so that with several runs the compiler's warm-up does not count. */
export async function measure<Value>(
  work: () => Value | Promise<Value>,
  runs = 1,
): Promise<Measurement<Value>> {
  const started = performance.now();
  const cpuStarted = process.cpuUsage();
  const value = await work();
  const { user, system } = process.cpuUsage(cpuStarted);
  const first = { seconds: (performance.now() - started) / 1000, cpuSeconds: (user + system) / 1e6, value };
  if (runs <= 1) return first;
  const rest = await measure(work, runs - 1);
  return rest.seconds < first.seconds ? rest : first;
}

/** The most memory that this process has held. Each suite has a process of its own. */
export function peakMegabytes(): number {
  return Math.round(process.resourceUsage().maxRSS / 1024);
}

/** The words after the suite's name in `npm run bench -- <suite> …`. */
export const suiteArguments: readonly string[] = process.argv.slice(2);

function formatted(cell: number | string): string {
  if (typeof cell === "string" || Number.isInteger(cell)) return String(cell);
  return Math.abs(cell) < 1e-3 ? cell.toExponential(1) : String(Number(cell.toPrecision(3)));
}

/** Prints Markdown, ready for docs/benchmarks.md. */
export function printTable(title: string, rows: readonly Readonly<Record<string, number | string>>[]): void {
  const header = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const lines = [header, ...rows.map((row) => header.map((name) => formatted(row[name] ?? "")))];
  const widths = header.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  const rule = widths.map((width) => "-".repeat(width));
  console.log(`\n${title}\n`);
  for (const line of [lines[0], rule, ...lines.slice(1)]) {
    console.log(`| ${line.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`);
  }
}
