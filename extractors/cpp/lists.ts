export const NONE: readonly never[] = [];

/** A list with one more item. An empty array would reserve room for seventeen, and most of these lists stay at one. */
export function extended<T>(list: T[] | undefined, item: T): T[] {
  if (!list) return [item];
  list.push(item);
  return list;
}
