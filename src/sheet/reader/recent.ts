/** The last few results, found by the content of their ranges. Copies are compared, so a caller may reuse its arrays. */
import { isBlank } from "../cells";
import type { Cell, Range } from "../job";

interface Kept<Value> {
  readonly ranges: readonly Range[];
  readonly cells: number;
  readonly value: Value;
}

function isSameRow(kept: readonly Cell[], given: readonly Cell[]): boolean {
  for (let column = Math.max(kept.length, given.length) - 1; column >= 0; column--) {
    if (kept[column] !== given[column] && !(isBlank(kept[column]) && isBlank(given[column]))) return false;
  }
  return true;
}

function isSame(kept: Range, given: Range): boolean {
  return kept.length === given.length && kept.every((cells, row) => isSameRow(cells, given[row]));
}

export class Recent<Value> {
  /** The newest first. */
  private kept: Kept<Value>[] = [];

  /** The newest result is kept whatever its size. */
  constructor(
    private readonly mostResults: number,
    private readonly mostCells: number,
  ) {}

  get(ranges: readonly Range[], compute: () => Value): Value {
    let found = this.kept.find((kept) => kept.ranges.every((range, index) => isSame(range, ranges[index])));
    if (!found) {
      const cells = ranges.flat().reduce((count, row) => count + row.length, 0);
      // Making room first lets the old results go while the new one is built.
      this.trim(this.mostResults - 1, this.mostCells - cells);
      found = { value: compute(), cells, ranges: ranges.map((range) => range.map((row) => row.slice())) };
    }
    this.kept = [found, ...this.kept.filter((kept) => kept !== found)];
    return found.value;
  }

  private trim(results: number, cells: number): void {
    let total = 0;
    this.kept = this.kept.slice(0, results).filter((kept) => (total += kept.cells) <= cells);
  }
}
