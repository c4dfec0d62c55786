/** The columns that a line's margin takes. As in Python itself, a tab moves on to the next multiple of eight. */
export function widthOf(margin: string): number {
  let width = 0;
  for (const char of margin) width += char === "\t" ? 8 - (width % 8) : 1;
  return width;
}
