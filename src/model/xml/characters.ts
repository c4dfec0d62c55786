/** LF line ends, and no character that XML cannot hold. Lines and columns keep their numbers. */
export function cleanText(text: string): string {
  const lines = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  // eslint-disable-next-line no-control-regex
  return lines.replace(/[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g, " ");
}
