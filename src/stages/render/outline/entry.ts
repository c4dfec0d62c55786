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
  /** Those that it lists, but that are documented elsewhere: the types of a group, say. All are shown. */
  listed: readonly Entry[];
  isShown: boolean;
  isDeprecated: boolean;
  /** Its file's name, if an entry beside it has the same title and another file. */
  origin: string | undefined;
}

const TOPICS = new Set(["guide", "page", "group"]);

/** Titled prose that may hold other topics and, as a group, members. */
export const isTopic = ({ role, kind }: Entry): boolean => role === "section" && TOPICS.has(kind);

/** Members under a title of their own, which show within what holds them. */
export const isSet = ({ role, kind }: Entry): boolean => role === "section" && kind === "set";

/** The title of an assembly's main page, which may be empty. Undefined if it has none. */
export const mainTitleOf = ({ construct }: Entry): string | undefined => construct.attributes["main-title"];

export interface EntryIndex {
  /** The entry that an ID means in an assembly. It may be hidden. */
  find(id: string, from: Element): Entry | undefined;
}
