/** The intermediate XML in memory: a plain xast tree of elements and text. */

export interface Text {
  type: "text";
  value: string;
}

export interface Element {
  type: "element";
  name: string;
  attributes: Attributes;
  children: Node[];
  /** Present exactly on the tags that an author wrote, which keeps them apart from structure of the same name. */
  data?: Origin;
}

export type Node = Element | Text;

export type Attributes = Record<string, string | undefined>;

/** Where a written tag stands, and what it was found to name. */
export interface Origin {
  line: number;
  column: number;
  /** Set when the tag comes from another file than its construct, by `include` or `inheritdoc`. */
  file?: string;
  /** The ID that `cref` or `inheritdoc` is bound to, or the file that `include` read. */
  target?: string;
  /** Set on a tag from a package or a `--reference` file, or made of a mere heading. The user has nothing to mend in it. */
  isOutside?: boolean;
}

/** Children as callers like to give them. */
export type Content = Node | string | readonly Content[];

export function text(value: string): Text {
  return { type: "text", value };
}

/** Makes an element. Undefined attributes are left out. */
export function element(name: string, attributes: Attributes = {}, content: Content = []): Element {
  const defined: Attributes = {};
  for (const key in attributes) {
    if (attributes[key] !== undefined) defined[key] = attributes[key];
  }
  return { type: "element", name, attributes: defined, children: toNodes(content) };
}

/** Makes a tag as if an author had written it at a place. */
export function writtenTag(name: string, data: Origin, attributes: Attributes = {}, content: Content = []): Element {
  const made = element(name, attributes, content);
  return { type: "element", name, attributes: made.attributes, children: made.children, data };
}

export function toNodes(content: Content): Node[] {
  if (typeof content === "string") return content === "" ? [] : [{ type: "text", value: content }];
  if (!Array.isArray(content)) return [content as Node];
  // An array that has grown keeps spare room, which for a whole tree adds up.
  return (isFlat(content) ? content : flatten(content as readonly Content[], [])).slice();
}

/** Whether content is a list of nodes already. */
export function isFlat(content: Content): content is Node[] {
  if (!Array.isArray(content)) return false;
  for (let index = 0; index < content.length; index++) {
    if (typeof content[index] === "string" || Array.isArray(content[index])) return false;
  }
  return true;
}

function flatten(parts: readonly Content[], into: Node[]): Node[] {
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index] as Content;
    if (Array.isArray(part)) flatten(part, into);
    else if (typeof part !== "string") into.push(part as Node);
    else if (part !== "") into.push(text(part));
  }
  return into;
}

/** Appends a node, joining adjacent text as an XML parser would. */
export function append(nodes: Node[], node: Node): void {
  const last = nodes.length > 0 && node.type === "text" ? nodes[nodes.length - 1] : undefined;
  if (node.type !== "text") nodes.push(node);
  else if (last?.type === "text") nodes[nodes.length - 1] = text(last.value + node.value);
  else if (node.value !== "") nodes.push(node);
}

export function textOf(node: Node | readonly Node[]): string {
  const nodes: readonly Node[] = Array.isArray(node) ? node : [node as Node];
  let result = "";
  for (let index = 0; index < nodes.length; index++) {
    const child = nodes[index] as Node;
    result += child.type === "text" ? child.value : textOf(child.children);
  }
  return result;
}

/** A tag's attributes as text, for where they may be all that the author had to say. */
export function describeAttributes(attributes: Attributes): string {
  return Object.entries(attributes)
    .map(([name, value]) => `${name}: ${value}`)
    .join(", ");
}

/** Whether the nodes hold nothing but white space. */
export function isBlank(nodes: readonly Node[]): boolean {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    if (node.type !== "text" || node.value.trim() !== "") return false;
  }
  return true;
}

/** The child elements, written or not; with a name, only those so named. */
export function elementsOf(parent: Element, name?: string): Element[] {
  return parent.children.filter(
    (child): child is Element => child.type === "element" && (name === undefined || child.name === name),
  );
}

/** The child elements of a name that no author wrote. */
export function structureOf({ children }: Element, name: string): Element[] {
  const found: Element[] = [];
  for (let index = 0; index < children.length; index++) {
    const child = children[index] as Node;
    if (child.type === "element" && !child.data && child.name === name) found.push(child);
  }
  return found;
}

/** Whether a child of a construct belongs to its comment. */
export function isWritten(node: Node): boolean {
  return node.type === "text" || node.data !== undefined;
}

/** A construct's comment: its written tags and loose text. */
export function commentOf(construct: Element): Node[] {
  return construct.children.filter(isWritten);
}

/** Calls `visit` for each written tag among and below the nodes, parents first. */
export function eachTag(nodes: readonly Node[], visit: (tag: Element, origin: Origin) => void): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    if (node.type !== "element" || !node.data) continue;
    visit(node, node.data);
    if (node.children.length > 0) eachTag(node.children, visit);
  }
}

/** A copy in which each `include` that was resolved gives way to what it selected. */
export function withoutIncludes(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node): Node[] => {
    if (node.type === "text") return [node];
    const children = withoutIncludes(node.children);
    return node.name === "include" && node.data?.target !== undefined ? children : [{ ...node, children }];
  });
}

/** A deep copy. With `file`, written tags that name no file of their own are marked as coming from it. */
export function copyOf<T extends Node>(node: T, file?: string): T {
  if (node.type === "text") return text(node.value) as T;
  const { type, name, data } = node;
  const attributes = Object.assign({}, node.attributes);
  const children = node.children.map((child) => copyOf(child, file));
  if (!data) return { type, name, attributes, children } as T;
  return { type, name, attributes, children, data: Object.assign(file === undefined ? {} : { file }, data) } as T;
}
