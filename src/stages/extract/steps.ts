/** Picks lines by stepping through a file, from one text to the next. */
import type { CommentLine } from "../../comments/xml/parse.js";

type Step = [move: string, text: string, isShown: boolean];

/**
 * `written` is a JSON list of steps. `skip` goes to the next line with a text, `skipline` takes that line, `until` takes
 * all up to it, and `line` takes the next line that is not blank, if it has the text.
 */
export function steppedLines(
  lines: readonly CommentLine[],
  written: string,
  lacking: (what: string) => never,
): CommentLine[] {
  const shown: CommentLine[][] = [];
  let next = 0;
  for (const [move, text, isShown] of stepsIn(written) ?? lacking(`steps ${written}`)) {
    const isWanted = (line: string): boolean => (move === "line" ? line !== "" : line.includes(text));
    let found = next;
    while (found < lines.length && !isWanted(lines[found]?.text ?? "")) found++;
    const line = lines[found] ?? lacking(`text "${text}" after line ${next}`);
    if (isShown && line.text.includes(text)) shown.push(move === "until" ? lines.slice(next, found + 1) : [line]);
    next = move === "skip" ? found : found + 1;
  }
  return shown.flat();
}

function stepsIn(written: string): Step[] | undefined {
  try {
    const steps: unknown = JSON.parse(written);
    const isStep = (step: unknown): step is Step => Array.isArray(step) && typeof step[1] === "string";
    return Array.isArray(steps) && steps.every(isStep) ? steps : undefined;
  } catch {
    return undefined;
  }
}
