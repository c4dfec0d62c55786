/** What a language tells the surface stage. docs/extractors.md is the guide. */
import type { Declaration } from "./declarations.js";

/** A type that another derives from or implements, directly or not. */
export interface Ancestor {
  id: string;
  /** With its type arguments as the heir gives them, substituted along the chain. */
  title: string;
  kind: "class" | "interface";
  /** The ID of the ancestor that names it; absent for a direct base. */
  of?: string | undefined;
  /** Whether the heir gets its members. Default: if it is a class, or the heir is an interface. */
  givesMembers?: boolean | undefined;
}

/** Each rule is optional, and is given declarations of the linked tree, with their tags as written. */
export interface SurfaceRules {
  /** All of them, in the order in which members are looked up. Default: from `extends` and `implements`. */
  ancestors?(type: Declaration): readonly Ancestor[];
  /**
   * Members with one key hide each other, and the nearer wins. Undefined for one that is not inherited, such as a
   * constructor. The member is the heir's own or an ancestor's. Default: its title.
   */
  memberKey?(member: Declaration, heir: Declaration): string | undefined;
  /** Whether a member of an internal type would be public in a public one. Default: unless its `access` says otherwise. */
  isPublicMember?(member: Declaration): boolean;
  /** The members of an ancestor that is outside the sources. */
  outsideMembers?(id: string, heir: Declaration): readonly { id: string; key: string }[];
  /** What is declared elsewhere and belongs on a type's page. */
  attached?(type: Declaration): readonly { kind: "extension" | "related"; member: Declaration }[];
  /** Whether the code itself asks to be left out of documentation. */
  isHidden?(declaration: Declaration): boolean;
  /** The qualified names of its attributes or decorators, for `--hide`. */
  attributesOf?(declaration: Declaration): readonly string[];
  /** The signature as a caller sees it, in place of `decl`. It may have several lines, attributes first. */
  signature?(declaration: Declaration): string | undefined;
  /** The worked-out value of a constant or an enumerator. */
  value?(declaration: Declaration): string | undefined;
  /** Where to find it, such as its header or its assembly. */
  facts?(declaration: Declaration): readonly { label: string; text: string }[];
}
