const MAX_ENTRIES = 20_000;
const MAX_LENGTH = 500;

/** A text that is fit to be kept. A slice of more than twelve characters would keep its whole file in memory. */
export function detached(text: string): string {
  return text.length <= 12 ? text : [text.slice(0, 1), text.slice(1)].join("");
}

/** A pure function of a text, with its results kept: names and types recur thousands of times. */
export function remembered<T extends object | string>(compute: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    if (text.length > MAX_LENGTH) return compute(text);
    let result = results.get(text);
    if (result === undefined) {
      if (results.size >= MAX_ENTRIES) results.clear();
      const copy = detached(text);
      results.set(copy, (result = compute(copy)));
    }
    return result;
  };
}
