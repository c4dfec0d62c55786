/**
 * Picks the comments that an assembly inherits from XML files, to be embedded in it. Nothing is bound yet, so it goes
 * by the names of a type and its member, and by the number of parameters.
 */
import { type Element, addTo, eachTag, element, elementsOf, isConstruct, structureOf } from "../../src/plugin.js";
import { asksToInherit, hasComment } from "./constructs.js";
import { hasIdPrefix, lastNameOf, parseId } from "./ids.js";

const WORD = /[\p{L}\p{N}_]+/gu;
const ANY_COUNT = "*";
const OPERATOR = "operator";

export class InheritedComments {
  /** The names in the base list of each type's name, and what each alias stands for. */
  readonly #bases = new Map<string, string[]>();
  readonly #wanted = new Set<string>();

  constructor(assembly: Element) {
    this.#noteBases(assembly);
    for (const file of structureOf(assembly, "file")) this.#addWanted(file, [], this.#wanted);
  }

  /** An `outside-comment` for each. Its text is the comment's XML. */
  takeFrom(documents: readonly string[]): Element[] {
    if (this.#wanted.size === 0) return [];
    const comments = commentsIn(documents);
    const ids = new Set([...comments.keys()].filter((id) => keysOfId(id).some((key) => this.#wanted.has(key))));
    const taken: Element[] = [];
    for (const id of ids) {
      const xml = comments.get(id)?.trim();
      if (!xml) continue;
      taken.push(element("outside-comment", { id }, xml));
      for (const [, source = ""] of xml.matchAll(/<inheritdoc\s[^<>]*?cref="([^"]+)"/g)) ids.add(source);
    }
    return taken;
  }

  wantsMore(file: Element): boolean {
    return [...this.#addWanted(file, [], new Set())].some((key) => !this.#wanted.has(key));
  }

  #noteBases(holder: Element): void {
    for (const child of elementsOf(holder)) {
      if (child.data) continue;
      const { name = "", base, alias } = child.attributes;
      const [heir, list] = alias === undefined ? [name, base] : [alias, name];
      if (list !== undefined) for (const each of itemsOf(list)) addTo(this.#bases, heir, wordsOf(each).at(-1) ?? "");
      this.#noteBases(child);
    }
  }

  /** A name, and all that it derives from or stands for. */
  #reachedFrom(name: string): string[] {
    const names = new Set([name]);
    for (const each of names) for (const base of this.#bases.get(each) ?? []) names.add(base);
    return [...names];
  }

  /** `around` are the type that holds the construct, and its ancestors. */
  #addWanted(construct: Element, around: readonly string[], into: Set<string>): Set<string> {
    const isType = construct.name === "class";
    const lineage = isType ? this.#reachedFrom(construct.attributes.name ?? "") : around;
    let isHeir = !isType && construct.name !== "ctor" && !hasComment(construct);
    if (asksToInherit(construct)) {
      eachTag(construct.children, ({ name, attributes: { cref } }) => {
        if (name !== "inheritdoc") return;
        if (cref === undefined) isHeir = true;
        else for (const key of this.#keysOfCref(cref)) into.add(key);
      });
    }
    if (isHeir) {
      // A type may share its name with its base, as `Reader<T>` does with `Reader`.
      const count = structureOf(construct, "arg").length;
      for (const type of lineage) into.add(isType ? type : `${type} ${memberNameOf(construct)} ${count}`);
    }
    for (const child of construct.children) if (isConstruct(child)) this.#addWanted(child, lineage, into);
    return into;
  }

  #keysOfCref(cref: string): string[] {
    if (hasIdPrefix(cref)) return [cref];
    const [, path = "", bracket, list] = /^([^([]*)(?:([([])(.*)[)\]])?/s.exec(cref) ?? [];
    const count = list === undefined ? ANY_COUNT : itemsOf(list).length;
    const words = wordsOf(itemsOf(path.replace(/(\b(?:im|ex)plicit\s+)?\boperator\b.*/s, OPERATOR))[0] ?? "");
    const last = bracket === "[" ? "Item" : (words.at(-1) ?? "");
    return [
      ...this.#reachedFrom(last).map((type) => (list === undefined ? type : `${type} #ctor ${count}`)),
      ...this.#reachedFrom(words.at(-2) ?? "").map((type) => `${type} ${type === last ? "#ctor" : last} ${count}`),
    ];
  }
}

function memberNameOf({ name, attributes }: Element): string {
  if (name === "ctor") return "#ctor";
  if (attributes.kind === "indexer") return "Item";
  return attributes.kind === "operator" ? OPERATOR : (wordsOf(attributes.name ?? "").at(-1) ?? "");
}

/** The keys under which an ID may be wanted. */
function keysOfId(id: string): string[] {
  const plain = (definition: string): string => lastNameOf(definition).replace(/`\d+$/, "");
  if (id.startsWith("T:")) return [id, plain(id.slice(2))];
  const { container, name, parameters } = parseId(id);
  const member = `${plain(container)} ${name.startsWith("op_") ? OPERATOR : name}`;
  return [id, `${member} ${parameters.length}`, `${member} ${ANY_COUNT}`];
}

/** The XML within each `member`. Whole files are too large to parse for the few comments that are used. */
function commentsIn(documents: readonly string[]): Map<string, string> {
  const comments = new Map<string, string>();
  for (const document of documents) {
    for (const entry of document.split(/<member\s+name="/).slice(1)) {
      const [start, id] = /^([^"\s&]+)"[^>]*>/.exec(entry) ?? [];
      const end = entry.indexOf("</member>");
      if (start && id && end >= 0 && !comments.has(id)) comments.set(id, entry.slice(start.length, end));
    }
  }
  return comments;
}

const wordsOf = (text: string): string[] => text.match(WORD) ?? [];

/** The items between the commas of a list, less what they have in brackets. */
function itemsOf(list: string): string[] {
  let depth = 0;
  let outer = "";
  for (const character of list) {
    if ("<{([".includes(character)) depth++;
    else if (">})]".includes(character)) outer += --depth === 0 && character === ")" ? "()" : "";
    else if (depth === 0) outer += character;
  }
  return outer.split(",").filter((item) => item.trim() !== "");
}
