// The parts of epytext docstrings, sound and damaged, for `wordedSources`. `§` is a word.

const SPANS = ["§ §. §", "L{§ <A>} C{§} B{I{§} §}", "U{§<https://example.com>} M{§} X{§}", "E{§} S{§} G{§} Q{§}"];
const DAMAGED = [
  "C{§",
  "§} L{§ <§ §>}",
  "C{{§} L{§<A>}}",
  "@param a §",
  "@param: §",
  "@return §: §",
  "@type a: §\n@type a: §",
];
const BLOCKS = [
  "\n  - §\n  §\n    1.1. §\n",
  "\n§\n======\n§",
  "§::\n\n    §\n    @param a: §\n",
  "\n>>> §\n§\n",
  "- §::\n    §",
];
const FIELDS = [
  "@param a: §\n    §\n\n    §",
  "@param a: §\n§\n@type a: C{§} or\n    §",
  "@keyword gone: §",
  "@return: §\n@rtype: §",
  "@raise §: §",
  "@ivar x: §\n@type x: §",
  "@cvar y: §",
  "@var z: §",
  "@type w: §",
  "@type: §",
  "@see: §",
  "@since: §",
  "@note §: §",
  "@group §: §",
  "@deprecated: §",
  "@other §: §",
];

export const EPYTEXT = [...SPANS, ...DAMAGED, ...BLOCKS, ...FIELDS];
