/** Bounds on input, far above what real code needs. docs/input.md lists them. */
export const LIMITS = {
  /** Bytes in a source, header, project, image or included file. */
  fileBytes: 64 * 1024 * 1024,
  /** Bytes in a saved XML file, which holds a whole tree. Just under the longest string that V8 can make. */
  savedBytes: 500 * 1024 * 1024,
  /** Levels of tags in a comment, of declarations, and of brackets in a type. */
  nesting: 200,
  /** Levels of `include` within `include`. */
  includeDepth: 20,
  /** Characters in a path or a glob that a file names. */
  pathLength: 4096,
  /** Nodes that one `include` or `inheritdoc` may expand to. */
  expansionNodes: 100_000,
} as const;
