/** Doxygen's pages, groups, sections and anchors across files: what their names mean, and how they nest. */
import { posix } from "node:path";
import { type Declaration, type Element, type Node, addTo, eachTag, textOf } from "../../../src/plugin.js";
import { topicId } from "../comments/patterns.js";

const isTopic = ({ name, attributes: { kind } }: Element): boolean =>
  name === "section" && (kind === "page" || kind === "group");

export class Topics {
  /** The parts of each page and group, by ID. */
  readonly #parts = new Map<string, Declaration[]>();
  /** The IDs of headings and anchors. */
  readonly #places = new Set<string>();
  /** A heading's ID by that of its page and its anchor, with `#` between. */
  readonly #inPages = new Map<string, string>();
  readonly #filesByBaseName = new Map<string, string[]>();
  readonly #pagesByFile = new Map<string, string>();
  #subpages = 0;

  constructor(declarations: readonly Declaration[]) {
    for (const declaration of declarations) {
      const { construct, parent, file } = declaration;
      const [{ id = "" }, { name = "" }] = [construct.attributes, file.attributes];
      if (!parent) addTo(this.#filesByBaseName, posix.basename(name), name);
      if (!isTopic(construct)) continue;
      addTo(this.#parts, id, declaration);
      if (file.attributes.language === "doxygen" && !this.#pagesByFile.has(name)) this.#pagesByFile.set(name, id);
    }
    for (const { construct } of declarations) this.#note(construct);
    for (const parts of this.#parts.values()) shareTitle(parts);
    this.#breakCircles();
  }

  find(name: string): string | undefined {
    const id = topicId(name);
    if (this.#parts.has(id) || this.#places.has(id)) return id;
    return name === "index" ? this.find("mainpage") : undefined;
  }

  /** The file that a path means: from a folder, or else by its end. */
  findFile(path: string, { file }: Declaration): string | undefined {
    const namesakes = this.#filesByBaseName.get(posix.basename(path)) ?? [];
    const beside = posix.join(posix.dirname(file.attributes.name ?? ""), path);
    return namesakes.find((name) => name === beside) ?? namesakes.find((name) => `/${name}`.endsWith(`/${path}`));
  }

  /** What an address such as `doc/a.md#b`, `#b` or `page.html` leads to. */
  findAddress(address: string, from: Declaration): string | undefined {
    if (/^(?:[a-z][\w+.-]*:|\/)/i.test(address)) return undefined;
    const [path = "", fragment] = address.split("#");
    const page =
      path === ""
        ? from.construct.attributes.id
        : path.endsWith(".html")
          ? this.find(path.slice(0, -".html".length))
          : this.#pagesByFile.get(this.findFile(path, from) ?? "");
    if (!fragment || (path !== "" && page === undefined)) return path === "" ? undefined : page;
    return this.#inPages.get(`${page}#${fragment}`) ?? this.find(fragment) ?? (path === "" ? undefined : page);
  }

  #note(construct: Element): void {
    const page = isTopic(construct) ? construct.attributes.id : undefined;
    const groups: string[] = [];
    eachTag(construct.children, (tag) => {
      const { name, attributes } = tag;
      if (name === "heading" || name === "anchor") this.#notePlace(tag, page);
      if (attributes.subpage !== undefined && page) this.#nest(topicId(attributes.subpage), page);
      if (attributes.ingroup === undefined) return;
      const ids = attributes.ingroup.split(" ").map(topicId);
      const known = construct.name === "file" ? [] : ids.filter((id) => this.#parts.has(id));
      groups.push(...known);
      // The note stays where no group can list the construct.
      if (known.length < ids.length) delete attributes.ingroup;
    });
    if (groups.length === 0) return;
    construct.children = withoutGroupNotes(construct.children);
    if (page) construct.attributes.parent = groups[0];
    else construct.attributes.groups = [...new Set(groups)].join(" ");
  }

  /** A label that is taken, and the anchor that GitHub would give a heading, hold only within the page. */
  #notePlace(tag: Element, page: string | undefined): void {
    const { attributes } = tag;
    const isFree = attributes.id !== undefined && this.find(attributes.id.slice(2)) === undefined;
    const slug = textOf(tag)
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
    const label = attributes.id?.slice(2) ?? slug;
    if (!isFree) {
      if (page === undefined || this.#inPages.has(`${page}#${label}`)) return void delete attributes.id;
      attributes.id = `${page}#${label}`;
    }
    const id = attributes.id ?? "";
    if (tag.name === "heading") attributes.anchor = label;
    this.#places.add(id);
    if (page === undefined) return;
    this.#inPages.set(`${page}#${label}`, id);
    if (!this.#inPages.has(`${page}#${slug}`)) this.#inPages.set(`${page}#${slug}`, id);
  }

  #nest(id: string, parent: string): void {
    const order = String(++this.#subpages);
    for (const { construct } of this.#parts.get(id) ?? []) {
      if (construct.attributes.order === undefined) Object.assign(construct.attributes, { parent, order });
    }
  }

  /** Gives all parts of a topic one parent, and none where that would close a circle. */
  #breakCircles(): void {
    const parents = new Map<string, string | undefined>();
    for (const [id, parts] of this.#parts)
      parents.set(id, parts.map(({ construct }) => construct.attributes.parent).find(Boolean));
    const walks = new Map<string, string>();
    for (const [start, parts] of this.#parts) {
      for (let id: string | undefined = start; id !== undefined && !walks.has(id); id = parents.get(id)) {
        walks.set(id, start);
        if (walks.get(parents.get(id) ?? "") === start) parents.delete(id);
      }
      const parent = parents.get(start);
      for (const { construct } of parts) {
        if (parent === undefined) delete construct.attributes.parent;
        else construct.attributes.parent = parent;
      }
    }
  }
}

function shareTitle(parts: readonly Declaration[]): void {
  const all = parts.map(({ construct }) => construct.attributes);
  const first = (key: string): string | undefined => all.find((attributes) => attributes[key])?.[key];
  const fallback = first("describes") ? parts[0]?.assembly.attributes.name : first("name");
  const title = first("title") ?? first("weak-title") ?? fallback;
  for (const attributes of all) {
    attributes.title = title;
    delete attributes["weak-title"];
  }
}

function withoutGroupNotes(nodes: readonly Node[]): Node[] {
  return nodes.filter((node) => {
    if (node.type === "text" || !node.data) return true;
    node.children = withoutGroupNotes(node.children);
    return node.attributes.ingroup === undefined;
  });
}
