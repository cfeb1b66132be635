/** Drives the pane in the workbench, by the names that a screen reader gives its controls. */

const numberIn = (text) => Number(text.replace(/[,%]/g, "").replace("−", "-"));

export const FLAT_OPTION = { Quotes: "20%", Spot: "100", Strike: "105", Expiry: "0.5", Rate: "4.1%" };

export function drivePane(frame) {
  const role = (kind, name) => frame().getByRole(kind, { name, exact: true });
  const pane = {
    role,
    text: (text) => frame().getByText(text).filter({ visible: true }),
    click: (name) => role("button", name).click(),
    show: (name) => role("tab", name).click(),
    field: (name) => role("textbox", name).or(role("combobox", name)),
    choose: (name, value) => role("combobox", name).selectOption(value),
    notice: (text) => frame().getByRole("status").getByText(text).waitFor(),

    async fill(fields) {
      for (const [name, text] of Object.entries(fields)) await pane.field(name).fill(text);
    },

    /** Waits for a field to hold this text. */
    async fieldIs(name, text) {
      for (let tries = 0; tries < 200 && (await pane.field(name).inputValue()) !== text; tries++)
        await frame().waitForTimeout(50);
      expect(await pane.field(name).inputValue()).toBe(text);
    },

    /** A headline number, once it shows. */
    async figure(name) {
      const term = frame().locator("dt:visible", { hasText: new RegExp(`^${name}$`) });
      return numberIn(await term.locator("+ dd").textContent());
    },

    /** The cells of a table's body and foot. */
    async rows(name) {
      await role("table", name).waitFor();
      return role("table", name)
        .locator("tbody tr, tfoot tr")
        .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.innerText.trim())));
    },

    /** The Price view's values by their labels, once all are in, to the digits that pointing at one shows. */
    async values() {
      await pane.text("Model-free band, shaded").waitFor();
      await role("radiogroup", "Values").waitFor();
      const rows = await role("radiogroup", "Values")
        .locator("> div")
        .evaluateAll((all) =>
          all.map((row) =>
            [...row.querySelectorAll(":scope > span")].map((span) => span.title || span.textContent),
          ),
        );
      return Object.fromEntries(rows.map(([label, value]) => [label, numberIn(value)]));
    },
    pick: (label) => frame().getByRole("radio", { name: label }).check(),
    numberIn,
  };
  return pane;
}

/** A new user's workbench, past the introduction and with empty fields, with an empty sheet called `sheet` on show. */
export async function openPane(workbench, { sheet = "Work", ...options } = {}) {
  async function prepare(page) {
    await page.addInitScript(
      () => (localStorage["@amerbound/preferences"] ??= '{"version":1,"welcomed":true}'),
    );
    await options.prepare?.(page);
  }
  const grid = await workbench.open({ ...options, prepare });
  const pane = drivePane(grid.pane);
  await grid.workbook("addSheets", [{ name: sheet, rows: [] }]);
  return { grid, pane };
}
