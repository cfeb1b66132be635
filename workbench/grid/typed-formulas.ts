/**
 * Univer respells a formula as it is entered, and loses its place after a number that it shortens, such as 4.50%: every
 * text after that is corrupted. It respells only what its lexer takes apart, so for that step the lexer takes nothing apart.
 */
import { EditingRenderController } from "@univerjs/preset-sheets-core";

interface Editing {
  _lexerTreeBuilder: object;
  /** It makes the cell before it first awaits. */
  _submitEdit(...args: unknown[]): Promise<boolean>;
}

export function keepFormulasAsTyped(): void {
  const editing = EditingRenderController.prototype as unknown as Editing;
  const submit = editing._submitEdit;
  editing._submitEdit = function (...args) {
    const lexer = this._lexerTreeBuilder;
    this._lexerTreeBuilder = Object.create(lexer, { sequenceNodesBuilder: { value: () => undefined } });
    try {
      return submit.apply(this, args);
    } finally {
      this._lexerTreeBuilder = lexer;
    }
  };
}
