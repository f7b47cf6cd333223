/** What runs in the reader's browser: tables that sort, and that filter by verdict. */
import { VERDICTS } from "../../audit/types.ts";

/** Its source text is shipped, so it may use nothing from outside itself. */
function enhancePage(verdicts: readonly string[]): void {
  const textOf = (cell: Element | undefined): string => cell?.textContent?.trim() ?? "";

  /** Reads numbers as reports write them: `−1.5 × 10⁻⁷`, `12%`. */
  function numberIn(text: string): number {
    const plain = text.normalize("NFKC").replaceAll("−", "-").replace(" × 10", "e").replace(/%$/, "");
    return plain === "" ? Number.NaN : Number(plain);
  }

  function button(label: string | Node[], onClick: () => void): HTMLButtonElement {
    const element = document.createElement("button");
    element.append(...(typeof label === "string" ? [label] : label));
    element.addEventListener("click", onClick);
    return element;
  }

  function makeSortable(table: HTMLTableElement, headers: HTMLElement[], rows: HTMLTableRowElement[]): void {
    const sortBy = (column: number): void => {
      const sign = headers[column].ariaSort === "ascending" ? -1 : 1;
      for (const header of headers) header.ariaSort = null;
      headers[column].ariaSort = sign > 0 ? "ascending" : "descending";
      const keyed = rows.map((row) => {
        const text = textOf(row.cells[column]);
        return { row, text, number: verdicts.includes(text) ? verdicts.indexOf(text) : numberIn(text) };
      });
      // Numbers come before words in either direction.
      keyed.sort(
        (a, b) =>
          Number(Number.isNaN(a.number)) - Number(Number.isNaN(b.number)) ||
          sign * (a.number - b.number || a.text.localeCompare(b.text, "en", { numeric: true })),
      );
      table.tBodies[0].append(...keyed.map(({ row }) => row));
    };
    for (const [column, header] of headers.entries()) {
      if (textOf(header) !== "") header.append(button([...header.childNodes], () => sortBy(column)));
    }
  }

  function addFilter(table: HTMLTableElement, rows: HTMLTableRowElement[]): void {
    const present = verdicts.filter((verdict) => rows.some((row) => row.dataset.verdict === verdict));
    if (present.length < 2) return;
    const bar = document.createElement("div");
    bar.className = "filter";
    bar.role = "group";
    bar.ariaLabel = "Filter by verdict";
    for (const choice of ["all", ...present]) {
      const shown = new Set(rows.filter((row) => choice === "all" || row.dataset.verdict === choice));
      const control = button(`${choice} (${shown.size})`, () => {
        for (const row of rows) row.hidden = !shown.has(row);
        for (const other of bar.children) other.ariaPressed = String(other === control);
      });
      control.ariaPressed = String(choice === "all");
      bar.append(control);
    }
    table.parentElement?.before(bar);
  }

  for (const table of document.querySelectorAll("table")) {
    const headers = [...table.rows[0].cells];
    const rows = [...table.rows].slice(1);
    if (rows.length > 2) makeSortable(table, headers, rows);
    const column = headers.findIndex((header) => /^verdict$/i.test(textOf(header)));
    if (column >= 0 || headers.some((header) => verdicts.includes(textOf(header)))) {
      table.classList.add("cards");
      for (const cell of table.querySelectorAll("td")) cell.dataset.label = textOf(headers[cell.cellIndex]);
    }
    if (column < 0) continue;
    for (const row of rows) {
      const verdict = verdicts.find((word) => textOf(row.cells[column]).includes(word));
      if (verdict) row.dataset.verdict = verdict;
      row.cells[column].classList.add("verdict");
    }
    addFilter(table, rows);
  }

  // Paper cannot be unfolded.
  addEventListener("beforeprint", () => {
    const folded = [...document.querySelectorAll("details")].filter(({ open }) => !open);
    for (const details of folded) details.open = true;
    const refold = (): void => {
      for (const details of folded) details.open = false;
    };
    addEventListener("afterprint", refold, { once: true });
  });
}

export const SCRIPT = `(${enhancePage})(${JSON.stringify(VERDICTS)});\n`;
