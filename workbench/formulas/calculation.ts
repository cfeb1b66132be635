/** Joins the add-in's functions to Univer's calculation cycle. */
import {
  FormulaExecutedStateType,
  FormulaExecuteStageType,
  FunctionType,
  IDescriptionService,
  INTERCEPTOR_POINT,
  SetFormulaCalculationResultMutation,
  SetTriggerFormulaCalculationStartMutation,
  SheetInterceptorService,
  type IFunctionInfo,
  type ISetFormulaCalculationResultMutation,
} from "@univerjs/preset-sheets-core";
import { InterceptorEffectEnum } from "@univerjs/presets";
import { columnWidths } from "../../functions/column-widths";
import { blockAt, formatAddress } from "../../src/text/address";
import type { Addin, FunctionMetadata } from "../addin";
import { onEdit } from "../grid/changes";
import { makeRoom, widenColumns } from "../grid/sheets";
import type { CellPlace, UniverGrid } from "../grid/univer";
import { showNotice } from "../page/elements";
import { ArgumentReader, BUSY } from "./arguments";
import { CallBoard, type CallOutcome } from "./call-board";
import { Executor } from "./executor";
import { VolatileValues } from "./volatile";

/** Answers share a calculation, and wait longer for it the more are still to come. In milliseconds. */
const SHORTEST_BATCH = 20;
const LONGEST_BATCH = 1000;
const TOO_LARGE =
  "A formula takes whole columns, or about 5 MB of cells. That works here, but not in Excel on the web: give it only the rows and columns in use.";
const BUSY_STYLE = { it: 1, cl: { rgb: "#808080" } };

function helpOf({ name, description, parameters }: FunctionMetadata): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.Financial,
    description,
    abstract: description,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description,
      example: parameter.name,
      require: parameter.optional ? 0 : 1,
      repeat: 0,
    })),
  };
}

export class Calculation {
  readonly board: CallBoard;
  onChange = () => {};
  private hasCautioned = false;
  private readonly volatile: VolatileValues;
  private readonly reader = new ArgumentReader(() => this.caution());
  private readonly answered: CellPlace[] = [];
  private isRunning = false;

  constructor(
    private readonly grid: UniverGrid,
    addin: Addin,
    functions: readonly FunctionMetadata[],
  ) {
    this.board = new CallBoard({
      run: (request, signal) => addin.call(request, this.addressOf(request.place), signal),
      answered: (place, outcome) => this.show(place, outcome),
      isShowing: ({ sheetId }) => grid.book.getWorkbook().getActiveSheet().getSheetId() === sheetId,
      formulaAt: ({ sheetId, row, column }) => {
        const cell = grid.book.getWorkbook().getSheetBySheetId(sheetId)?.getCellRaw(row, column);
        return cell?.f || cell?.si || undefined;
      },
    });
    this.volatile = new VolatileValues(grid.functions);
    onEdit(grid, () => this.volatile.release());
    this.followCalculations();
    this.labelBusyCells();
    grid.functions.registerExecutors(...functions.map((each) => new Executor(each, this.board, this.reader)));
    grid.injector.get(IDescriptionService).registerDescriptions(functions.map(helpOf));
  }

  /** Whether any cell is still to get its final value. */
  get isBusy(): boolean {
    return this.isRunning || this.answered.length > 0 || this.board.pending > 0;
  }

  recalculate(): void {
    this.board.clear();
    this.volatile.release();
    this.evaluateAll();
  }

  private caution(): void {
    if (!this.hasCautioned) showNotice(TOO_LARGE);
    this.hasCautioned = true;
  }

  private evaluateAll(): void {
    this.isRunning = true;
    this.grid.api.getFormula().executeCalculation();
  }

  private addressOf({ sheetId, row, column }: CellPlace): string {
    const sheet = this.grid.book.getSheetBySheetId(sheetId)?.getSheetName();
    return formatAddress({ sheet, block: blockAt(row, column) });
  }

  private followCalculations(): void {
    const { api, book } = this.grid;
    const engine = api.getFormula();
    let evaluated: ISetFormulaCalculationResultMutation["unitData"] = {};
    engine.calculationStart(() => (this.isRunning = true));
    engine.calculationProcessing(({ stage }) => {
      const { START_DEPENDENCY, START_DEPENDENCY_ARRAY_FORMULA } = FormulaExecuteStageType;
      if (stage !== START_DEPENDENCY && stage !== START_DEPENDENCY_ARRAY_FORMULA) return;
      this.board.beginPass();
      this.reader.beginPass();
      this.volatile.beginPass();
    });
    api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
      if (id === SetFormulaCalculationResultMutation.id) evaluated = params.unitData;
    });
    engine.calculationEnd((state) => {
      // A calculation that an edit has stopped starts again at once.
      if (state === FormulaExecutedStateType.STOP_EXECUTION) return;
      const sheets = evaluated[book.getId()];
      evaluated = {};
      this.isRunning = false;
      if (this.board.settle(({ sheetId, row, column }) => Boolean(sheets?.[sheetId]?.[row]?.[column])))
        this.evaluateAll();
      this.onChange();
    });
  }

  private show(place: CellPlace, outcome: CallOutcome): void {
    const sheet = this.grid.book.getSheetBySheetId(place.sheetId);
    if (sheet && "cells" in outcome) {
      makeRoom(this.grid, sheet, place.row + outcome.cells.length, place.column + outcome.cells[0].length);
      widenColumns(this.grid, sheet, place.column, columnWidths(outcome.cells));
    }
    if (this.answered.push(place) > 1) return;
    setTimeout(() => this.evaluateAnswered(), Math.min(SHORTEST_BATCH + this.board.pending, LONGEST_BATCH));
  }

  private evaluateAnswered(): void {
    const unitId = this.grid.book.getId();
    const dirtyRanges = this.answered
      .splice(0)
      .map(({ sheetId, row, column }) => ({ unitId, sheetId, range: blockAt(row, column) }));
    this.isRunning = true;
    const { id } = SetTriggerFormulaCalculationStartMutation;
    this.grid.api.syncExecuteCommand(id, { dirtyRanges }, { onlyLocal: true });
  }

  private labelBusyCells(): void {
    this.grid.injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
      effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
      priority: 99,
      handler: (cell, _, next) => next(cell?.v === BUSY ? { ...cell, v: "#BUSY!", s: BUSY_STYLE } : cell),
    });
  }
}
