/** What keeps a glob or a regular expression from ending the process when the engine compiles it. */
const DEEPEST = 32;

export const TOO_DEEP = `its brackets nest more than ${DEEPEST} deep`;

export function isTooDeep(pattern: string): boolean {
  let depth = 0;
  for (const [mark] of pattern.matchAll(/\\.|[(){}]/gs)) {
    if (mark === ")" || mark === "}") depth = Math.max(0, depth - 1);
    else if (mark.length === 1 && ++depth > DEEPEST) return true;
  }
  return false;
}
