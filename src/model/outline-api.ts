/** The outline as a plugin's renderer gets it. docs/renderers.md walks through it. */

/** What is known of an entry before it has a page. */
export interface EntryName {
  readonly id: string;
  /** A `part` is a run of the members of an entry that has too many for one page. */
  readonly role: "assembly" | "namespace" | "section" | "type" | "member" | "part";
  /** In the words of its language: `class`, `method`, `macro`. A section may be a `guide`, `page`, `group` or `set`. */
  readonly kind: string;
  /** `Add(string)` */
  readonly title: string;
  /** `Cart.Add(string)` */
  readonly qualifiedTitle: string;
}

/**
 * The path of the page that an entry starts, relative to the output folder; undefined leaves it on its parent's page.
 * `fileName` has no ending, is valid on every system, and is no other entry's.
 */
export type PageChooser = (entry: EntryName, fileName: string) => string | undefined;

export interface OutlinePage {
  readonly path: string;
  /** Those that were given this path. */
  readonly entries: readonly OutlineEntry[];
}

/** An address is relative to the page that it was found on, and undefined where there is nothing to link to. */
export interface Reference {
  readonly title: string;
  readonly href: string | undefined;
}

/** A node of mdast, the syntax tree of Markdown. Those of type `html` hold single tags, never an author's text. */
export interface ProseNode {
  readonly type: string;
  readonly value?: string;
  readonly url?: string;
  readonly children?: readonly ProseNode[];
}

/** One text in each form that a renderer may want, with its links worked out. Without words, each is empty. */
export interface Prose {
  readonly text: string;
  readonly markdown: string;
  readonly html: string;
  readonly nodes: readonly ProseNode[];
}

/** A parameter, a result or an exception. */
export interface OutlineItem {
  readonly name: string;
  readonly type: Prose;
  readonly direction: string;
  readonly description: Prose;
}

export interface BaseReference extends Reference {
  /** Those that it derives from directly. */
  readonly bases: readonly BaseReference[];
}

/** Members that a type has from elsewhere, by the base or the class that declares them. */
export interface OutlineMemberGroup {
  readonly kind: "inherited" | "extension" | "related";
  readonly title: string;
  /** `members` is empty where `count` is too large for a list. */
  readonly lists: readonly {
    readonly owner: Reference;
    readonly count: number;
    readonly members: readonly Reference[];
  }[];
}

/** An entry in its parent's list. */
export interface Listing extends Reference {
  /** The first paragraph of its summary. */
  readonly brief: Prose;
  /** Undefined if it stands on another page, or under another entry. */
  readonly entry: OutlineEntry | undefined;
}

export interface OutlineEntry extends EntryName {
  /** `Cart.Add method`. Overloads have the same. */
  readonly heading: string;
  /** The `id` that its place on the page must have. Undefined at the top of a page. */
  readonly anchor: string | undefined;
  /** Undefined unless it is deprecated. */
  readonly deprecation: Prose | undefined;
  readonly summary: Prose;
  /** The signature in runs of text, of which the names of types have addresses. */
  readonly signature: readonly Reference[];
  readonly language: string;
  /** The constant or enumerator's value. */
  readonly constant: string | undefined;
  readonly facts: readonly { readonly label: string; readonly text: string }[];
  readonly bases: readonly BaseReference[];
  readonly interfaces: readonly Reference[];
  readonly derived: readonly Reference[];
  readonly source: Reference | undefined;
  /** Those of "Type parameters", "Parameters", "Returns", "Value" and "Exceptions" that it has. */
  readonly lists: readonly { readonly title: string; readonly items: readonly OutlineItem[] }[];
  /** Those of "Requires", "Remarks", "Notes", "Examples" and "See also" that it has. */
  readonly texts: readonly { readonly title: string; readonly prose: Prose }[];
  /** What it holds, under "Classes", "Methods", "Namespaces" and so on. */
  readonly categories: readonly { readonly title: string; readonly listings: readonly Listing[] }[];
  readonly memberGroups: readonly OutlineMemberGroup[];
}
