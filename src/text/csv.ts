const PLAIN_NUMBER = /^[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i;
const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;

/** One CSV record. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvRecord(cells: readonly (string | number | boolean)[]): string {
  return cells
    .map(String)
    .map((cell) => (FORMULA_START.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell))
    .map((cell) => (/[",;\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
    .join(",");
}
