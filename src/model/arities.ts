/** The number of type arguments in each pair of angle brackets, by where it starts. */
export function aritiesIn(code: string): Map<number, number> {
  const arities = new Map<number, number>();
  const open: number[] = [];
  for (let at = 0; at < code.length; at++) {
    const character = code.charAt(at);
    if (character === "<") arities.set(at, 1);
    if ("<([".includes(character)) open.push(at);
    else if (">)]".includes(character)) open.pop();
    else if (character === ",") {
      const start = open.at(-1) ?? -1;
      const arity = arities.get(start);
      if (arity !== undefined) arities.set(start, arity + 1);
    }
  }
  return arities;
}
