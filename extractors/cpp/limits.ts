/** How many namespaces `using` may bring in. Every scope searches them all, so without a bound that is quadratic. */
export const MOST_IMPORTS = 500;
