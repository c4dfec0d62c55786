import type { Element } from "../../../model/tree.js";

export interface Entry {
  role: "assembly" | "namespace" | "section" | "type" | "member";
  id: string;
  /** Its name with type parameters and parameter types. */
  title: string;
  kind: string;
  /** Its first part. */
  construct: Element;
  file: Element | undefined;
  assembly: Element;
  parent: Entry | undefined;
  /** The documentation of all its parts. */
  blocks: readonly Element[];
  /** Its `ancestor`, `attached` and `fact-line` elements. */
  surface: readonly Element[];
  /** Those that are shown. */
  children: Entry[];
  isShown: boolean;
  isDeprecated: boolean;
  /** Its file's name, if an entry beside it has the same title and another file. */
  origin: string | undefined;
}

export interface EntryIndex {
  /** The entry that an ID means in an assembly. It may be hidden. */
  find(id: string, from: Element): Entry | undefined;
}
