/** What the formatter knows of tags. */
const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** The top-level tags that have a place in the order. */
export const RANKS: ReadonlyMap<string, number> = new Map(
  ["summary", "typeparam", "param", "returns return", "value", "exception", "remarks", "example", "seealso"].flatMap(
    (spellings, rank) => spellings.split(" ").map((name): [string, number] => [name, rank]),
  ),
);

/** Their content is indented when it has blocks in it. */
export const INDENTED = names("list listheader item ul ol li dl table thead tbody tfoot tr");

/** They start a line wherever they stand, as white space around them means nothing. */
export const BLOCKS = new Set([
  ...INDENTED,
  ...names("para p div term description dt dd td th caption note blockquote h1 h2 h3 h4 h5 h6"),
]);

/** Every character in them counts. */
export const VERBATIM = names("code pre verbatim");

/** They belong to a sentence, even at the top level. */
export const INLINE = names(
  "see paramref typeparamref c tt kbd samp a b i u s q em strong cite dfn ins del strike sub sup span br img",
);

/** They stand for other tags, so their place matters. */
export const IMPORTS = names("include inheritdoc");
