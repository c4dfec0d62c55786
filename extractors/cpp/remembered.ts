const MAX_ENTRIES = 20_000;
const MAX_LENGTH = 500;

/** A pure function of a text, with its results kept: words and types recur thousands of times. */
export function remembered<T extends object | string>(compute: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    if (text.length > MAX_LENGTH) return compute(text);
    let result = results.get(text);
    if (result === undefined) {
      if (results.size >= MAX_ENTRIES) results.clear();
      // A slice would keep its whole file in memory.
      const copy = [text.slice(0, 1), text.slice(1)].join("");
      results.set(copy, (result = compute(copy)));
    }
    return result;
  };
}
