import type { Declaration, DeclarationIndex } from "./declarations.js";
import type { CompatibilityRules } from "./diff-api.js";
import type { SurfaceRules } from "./surface-api.js";
import type { Element } from "./tree.js";

/** Look-ups in a linked tree. */
export interface Links {
  /** In document order, and the very objects that the linkers were given. */
  declarations: readonly Declaration[];
  index: DeclarationIndex;
  /** Whether an ID is that of a heading or an anchor. */
  isSpot(id: string): boolean;
  /** By language, with the name of the plugin that gives them. */
  surfaceRules: ReadonlyMap<string, { rules: SurfaceRules; plugin: string }>;
  compatibilityRules: ReadonlyMap<string, { rules: CompatibilityRules; plugin: string }>;
  /** The ID that a name means in a declaration's comment. */
  resolve(name: string, from: Declaration): string | undefined;
  /** A construct with the comment that an XML file has for an ID, as an assembly sees it. */
  findOutside(id: string, from: Element): Element | undefined;
  /** An `external` element for an ID that is outside the sources. */
  describe(id: string): Element;
  /** Whether a file's language goes by declarations alone when it binds names in other files. */
  canRecomment(file: Element): boolean;
  /**
   * Gives a linked file the comments and lines of a new extraction that declares the same. `drafts` are that one's file
   * and constructs in document order. After false, the tree is spoilt and must be linked afresh.
   */
  recomment(file: Element, drafts: readonly Element[]): boolean;
  /**
   * Gives a linked file new types. `outermost` are the constructs that it is to hold directly: all that it has, and the
   * new ones as extracted. Gives what was added, whose comments `recomment` must bind next. After undefined, the tree
   * is spoilt and must be linked afresh.
   */
  addTypes(file: Element, outermost: readonly Element[]): Declaration[] | undefined;
  /** Takes in an empty file that has been put among an assembly's others. After false, the tree must be linked afresh. */
  addFile(file: Element, assembly: Element): boolean;
}

/** The IDs in an attribute that lists them with spaces between: `extends`, `implements`. */
export function idsIn(list: string | undefined): string[] {
  return list ? list.split(" ") : [];
}

/** A construct's `uses`: for each type name in its signature, as written, the ID that it means. */
export function parseUses(list: string | undefined): Map<string, string> {
  const uses = new Map<string, string>();
  const pairs = idsIn(list);
  for (let index = 0; index < pairs.length; index++) {
    const pair = pairs[index] as string;
    const equals = pair.indexOf("=");
    uses.set(pair.slice(0, equals), pair.slice(equals + 1));
  }
  return uses;
}
