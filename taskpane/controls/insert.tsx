/** Writes at the selection, and never over a filled cell without asking. */
import { Button, type ButtonProps } from "@fluentui/react-components";
import { MathFormula16Regular } from "@fluentui/react-icons/svg/math-formula";
import { useRef, type MouseEvent } from "react";
import { excelSerial } from "../../src/contracts/dates";
import { outputOf, type FormulaName, type OutputValue } from "../../src/formulas/catalog";
import {
  contains,
  formatAddress,
  overlap,
  parseAddress,
  sameName,
  type Address,
} from "../../src/text/address";
import type { BuiltCall } from "../model/call";
import { listInWords } from "../model/format";
import { blank, earlierTables, hasRoom, layOut, type Insertion } from "../model/insertion";
import { firstCell } from "../model/references";
import { useRuntime } from "../state/context";
import { useInputs } from "../state/inputs";
import { useMessages } from "../state/messages";

/** Returns what to call on a click. */
export function useInsert(): (click: MouseEvent, insertion: Insertion) => Promise<void> {
  const { workbook } = useRuntime();
  const { readings, freshness, reader, visit } = useInputs();
  const { attempt, confirm } = useMessages();
  const isInserting = useRef(false);

  function checkClearOfInputs(target: Address): void {
    for (const reading of readings.values()) {
      const input = reading instanceof Error ? undefined : parseAddress(reading.address);
      if (input && sameName(input.sheet, target.sheet) && overlap(input.block, target.block))
        throw new Error(
          `${formatAddress(target)} would cover the pane's own inputs. Select an empty cell first.`,
        );
    }
  }

  function askToOverwrite(filled: readonly Address[], leftOver: readonly Address[]): Promise<boolean> {
    const spelt = (addresses: readonly Address[]) =>
      listInWords(addresses.map((each) => formatAddress(each)));
    const text =
      `${spelt(filled)} ${filled.length > 1 ? "are" : "is"} not empty.` +
      (leftOver.length > 0 ? ` All of the earlier table in ${spelt(leftOver)} will go.` : "");
    return confirm({ title: "Overwrite cells?", text, action: "Overwrite" });
  }

  async function insert(insertion: Insertion): Promise<string | undefined> {
    const { address } = await workbook.selection();
    // Otherwise a selection made a moment ago would load the very formula that is being inserted.
    visit(address);
    const { values, call, shown } = layOut(address, insertion);
    const pieces = [values, call].filter((piece) => piece !== undefined);
    const targets = pieces.map(({ target }) => target);
    targets.forEach(checkClearOfInputs);
    // Under a feed the figures are always a little old, and the foot of the pane says how old.
    if (freshness !== "ticking" && freshness !== "held" && !(await reader.refresh()))
      throw new Error("The sheet has changed since these figures. Insert again once they are up to date.");

    const filled: Address[] = [];
    for (const target of targets) if (!(await workbook.isEmpty(formatAddress(target)))) filled.push(target);
    const earlier = values && filled.includes(values.target) ? await earlierTables(workbook, values) : [];
    const leftOver = earlier.filter(({ block }) => !contains(targets[0].block, block));
    leftOver.forEach(checkClearOfInputs);
    if (shown && !(await hasRoom(workbook, shown.target, filled)))
      throw new Error(`The result needs ${formatAddress(shown.target)} empty. Select a cell with more room.`);
    if (filled.length > 0 && !(await askToOverwrite(filled, leftOver))) return undefined;

    for (const old of leftOver) await workbook.write(formatAddress(old), blank(old));
    for (const { target, rows } of pieces) await workbook.write(formatAddress(target), rows);
    // A protected sheet may take values and refuse formats.
    for (const piece of [values, shown])
      if (piece) await workbook.fit(formatAddress(piece.target), piece.rows).catch(() => {});
    insertion.onInserted?.(firstCell(address));
    return `Inserted at ${firstCell(address)}.`;
  }

  return async (click, insertion) => {
    // The second click of a double click would ask to overwrite the result of the first.
    if (click.detail > 1 || isInserting.current) return;
    isInserting.current = true;
    await attempt(() => insert(insertion));
    isInserting.current = false;
  };
}

interface InsertButtonProps extends Insertion, Pick<ButtonProps, "appearance"> {
  readonly label?: string;
}

export function InsertButton({ appearance, label = "Insert formula", ...insertion }: InsertButtonProps) {
  const insert = useInsert();
  return (
    <Button
      size="small"
      appearance={appearance}
      icon={<MathFormula16Regular />}
      onClick={(click) => insert(click, insertion)}
    >
      {label}
    </Button>
  );
}

type InsertResultProps<Name extends FormulaName> = InsertButtonProps & {
  readonly task: { readonly call?: BuiltCall<Name>; readonly value?: OutputValue<Name, "value"> };
};

/** Inserts the formula that gave a task's result, once there is one. */
export function InsertResult<Name extends FormulaName>({ task, ...props }: InsertResultProps<Name>) {
  const { call, value } = task;
  if (!call || value === undefined) return null;
  const result = () => outputOf(call.formula, "value").layout(value, { warnings: [], date: excelSerial });
  return <InsertButton formula={() => call.text} result={result} {...props} />;
}
