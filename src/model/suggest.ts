/** The known word that `written` is most likely a slip for, whatever its letter case. Undefined if none is near. */
export function nearestWord(written: string, known: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  // Short words are near too many others to allow them two slips.
  let allowed = written.length < 3 ? 0 : written.length < 8 ? 1 : 2;
  for (const word of known) {
    if (Math.abs(word.length - written.length) > allowed) continue;
    const slips = slipsBetween(written.toLowerCase(), word.toLowerCase());
    if (slips <= allowed) [nearest, allowed] = [word, slips - 1];
  }
  return nearest;
}

/** The end of a message about an unknown word: `; did you mean "x"?`, or nothing. */
export function didYouMean(written: string, known: Iterable<string>): string {
  const word = nearestWord(written, known);
  return word === undefined ? "" : `; did you mean "${word}"?`;
}

/** A slip is a letter added, dropped or changed, or two neighbours swapped. */
function slipsBetween(a: string, b: string): number {
  const rows: number[][] = [];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 0; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const changed = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, changed, swapped));
    }
  }
  return at(a.length, b.length);
}
