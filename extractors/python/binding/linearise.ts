/** Python's order of look-up among a class's ancestors. */

/** C3. Each chain is a direct base followed by its own ancestors. */
export function linearise<T>(chains: readonly (readonly T[])[]): T[] {
  if (chains.length <= 1) return [...(chains[0] ?? [])];
  // Reversed, so that the heads can be popped.
  const lists = [...chains, chains.flatMap((chain) => chain.slice(0, 1))].map((list) => list.toReversed());
  const inTails = new Map<T, number>();
  const count = (item: T, change: number): unknown => inTails.set(item, (inTails.get(item) ?? 0) + change);
  for (const list of lists) for (const item of list.slice(0, -1)) count(item, 1);

  const order = new Set<T>();
  for (;;) {
    const heads = lists.flatMap((list) => list.slice(-1));
    // Where no head is free Python refuses the class, or drops a `Generic`. The written order is the best guess.
    const next = heads.find((head) => !inTails.get(head)) ?? heads[0];
    if (next === undefined) return [...order];
    order.add(next);
    for (const list of lists) {
      while (list.length > 0 && order.has(list.at(-1) as T)) {
        list.pop();
        if (list.length > 0) count(list.at(-1) as T, -1);
      }
    }
  }
}
