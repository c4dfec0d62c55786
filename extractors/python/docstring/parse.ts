/** From a docstring to the tags that the handlers know. */
import { type Element, type Node, structureOf } from "../../../src/plugin.js";
import { isDottedName, isIdentifier } from "../names.js";
import { blocks, prose } from "./blocks.js";
import { type Entry, itemsOf, namedEntries, plainName, plainType, resultEntries, splitLabel } from "./entries.js";
import { epytextSections } from "./epytext/fields.js";
import { excuseParameterLinks } from "./epytext/parameters.js";
import { uncommented } from "./explicit.js";
import { inline } from "./inline.js";
import { type Line, bodyOf, hasText, lineAt, marginOf } from "./lines.js";
import { Markup, withFences } from "./markup.js";
import { mention } from "./roles.js";
import { type Section, sectionsOf } from "./sections.js";
import { tag, words } from "./tags.js";
import { saysMore } from "./written-types.js";

/** A member that its class's docstring describes. */
export interface Attribute {
  name: string;
  type: string | undefined;
  line: number;
  comment: Element[];
}

const PARAMETER_FIELDS = new Set(["param", "parameter", "arg", "argument", "key", "keyword", "kwarg"]);
const ATTRIBUTE_FIELDS = new Set(["var", "ivar", "cvar"]);
const NOTE_FIELDS =
  /^(authors?|copyright|license|version|since|note|warning|todo|platform|synopsis|date|contact|see|seealso|yields?|ytype|meta)$/;
const TYPE_FIELDS = /^(r|var|kw)?type$/;

/** `format` is the one that the module declares, if any. */
export function parseDocstring(
  written: readonly Line[],
  owner: Element,
  format: string | undefined,
): Pick<DocstringReader, "tags" | "attributes" | "meta"> {
  const lines = withFences(written);
  const markup = new Markup(lines, format);
  if (!markup.isEpytext) return new DocstringReader(owner, markup, sectionsOf(lines));
  const reader = new DocstringReader(owner, markup, epytextSections(written, owner));
  excuseParameterLinks(reader.tags, owner);
  return reader;
}

/** The first paragraph is the summary, even if notes stand above it. */
function addOpening(lines: readonly Line[], markup: Markup, into: Element[]): void {
  const all = blocks(lines, markup);
  const first = all.find(({ name }) => name !== "note");
  const isTitle = first?.name === "heading" && first === all[0];
  if (first?.name !== "para" && !isTitle) return addRemarks(all, into);
  into.push({ ...first, name: "summary", attributes: {} });
  const rest = all.filter((block) => block !== first);
  if (rest.length > 0) addRemarks(rest, into);
}

/** A note keeps its place in the text. Those after the text stand alone, and so does a deprecation. */
function addRemarks(all: readonly Element[], into: Element[]): void {
  const last = all.findLastIndex(({ name }) => name !== "note");
  const standsAlone = (block: Element, index: number): boolean => index > last || promoted(block) !== block;
  const rest = all.filter((block, index) => !standsAlone(block, index));
  const at = rest[0]?.data;
  if (at) into.push(tag("remarks", at, {}, rest));
  if (rest.length < all.length) for (const block of all.filter(standsAlone)) into.push(promoted(block));
}

/** Only at the top level is the directive about the whole declaration, and not, say, one parameter. */
function promoted(note: Element): Element {
  return note.name === "note" && note.attributes.title === "Deprecated"
    ? { ...note, name: "deprecated", attributes: {} }
    : note;
}

/** What the Sphinx fields of a docstring need to know of each other, by `typeKey`. */
interface FieldTypes {
  /** The types that fields such as `:type x:` and `:rtype:` give. */
  types: Map<string, string | undefined>;
  described: Set<string>;
}

const writtenType = (body: readonly Line[]): string | undefined => plainType(body.map(({ text }) => text).join(" "));

function fieldTypesOf(sections: readonly Section[]): FieldTypes {
  const types = new Map<string, string | undefined>();
  const described = new Set<string>();
  for (const { style, title, body, meaning } of sections) {
    if (meaning === "returns") described.add("rtype");
    if (style !== "sphinx") continue;
    const { field, name } = partsOf(title);
    if (TYPE_FIELDS.test(field)) types.set(typeKey(field, name), writtenType(body));
    else if (PARAMETER_FIELDS.has(field) || ATTRIBUTE_FIELDS.has(field)) described.add(typeKey("type", name));
    else if (/^returns?$/.test(field)) described.add("rtype");
  }
  return { types, described };
}

class DocstringReader {
  readonly tags: Element[] = [];
  readonly attributes: Attribute[] = [];
  /** What a `:meta:` field says of the definition. */
  meta: "public" | "private" | undefined;
  /** By parameter. */
  #annotations: Map<string | undefined, string | undefined> | undefined;
  /** The first type that was written for each parameter. */
  #parameterTypes: Map<string, string> | undefined;

  constructor(
    private readonly owner: Element,
    private readonly markup: Markup,
    sections: readonly Section[],
  ) {
    let fieldTypes: FieldTypes | undefined;
    sections.forEach((section, index) => {
      if (section.style === "sphinx") this.#addField(section, (fieldTypes ??= fieldTypesOf(sections)));
      else if (index === 0 && section.meaning === "text") addOpening(section.body, this.markup, this.tags);
      else this.#addSection(section);
    });
  }

  #add(name: string, at: Line, attributes: Record<string, string>, content: Node[]): void {
    this.tags.push(tag(name, at, attributes, content));
  }

  #addSection(section: Section): void {
    const { at, title, body, meaning } = section;
    switch (meaning) {
      case "param":
      case "typeparam":
        return namedEntries(section).forEach((entry) => this.#addParameters(meaning, entry));
      case "returns":
        return resultEntries(section).forEach((entry) => this.#addResult(entry));
      case "note":
        return this.#addNote(section);
      case "example":
        return this.#add("example", at, {}, blocks(body, this.markup));
      case "seealso":
        return this.#addRelated(body);
      case "exception":
        return namedEntries(section).forEach((entry) => this.#addExceptions(entry));
      case "text":
        return addRemarks(blocks(body, this.markup), this.tags);
      case "attributes":
        return this.#addAttributes(title, at, namedEntries(section));
      case "listing":
        return this.#addListing(title, at, (/^(yield|receive)/i.test(title) ? resultEntries : namedEntries)(section));
      case "deprecated":
        return this.#add("deprecated", at, {}, prose(body, this.markup));
      case "unknown":
        return this.#addUnknown(section);
    }
  }

  #addUnknown({ title, at, body, style }: Section): void {
    const name = title.toLowerCase().replaceAll(" ", "");
    this.#add(name, at, style === "numpy" ? { underlined: "true" } : {}, prose(body, this.markup));
  }

  #addNote({ title, at, body }: Section): void {
    const lines = /^references?$/i.test(title) ? body.map(uncommented) : body;
    this.#add("note", at, { title: plainType(title) ?? title }, prose(lines, this.markup));
  }

  #addField({ title, at, body }: Section, { types, described }: FieldTypes): void {
    const { field, name, type, argument } = partsOf(title);
    const entry = { names: name ? [name] : [], type: type ?? types.get(typeKey("type", name)), at, body };
    const fieldType = types.get(typeKey("type", name));
    if (fieldType && fieldType !== entry.type && (PARAMETER_FIELDS.has(field) || ATTRIBUTE_FIELDS.has(field)))
      this.#addOtherType(name, fieldType, at);
    if (PARAMETER_FIELDS.has(field)) return this.#addParameters("param", entry);
    if (ATTRIBUTE_FIELDS.has(field)) return this.#addAttributes("Attributes", at, [entry]);
    if (/^returns?$/.test(field)) {
      // The word in `:return word:` is the type, unless another field gives that.
      const word = plainType(argument);
      const resultType = types.get("rtype") ?? word;
      return this.#addResult({ names: word && word !== resultType ? [word] : [], type: resultType, at, body });
    }
    if (/^(raises?|except|exception|throws?)$/.test(field))
      return this.#addExceptions({
        names: argument.split(",").map(plainName).filter(Boolean),
        type: undefined,
        at,
        body,
      });
    if (TYPE_FIELDS.test(field)) {
      const key = typeKey(field, name);
      const typed = { ...entry, type: writtenType(body), body: [] };
      // Of two fields for one name, the last gives the type.
      if (typed.type !== types.get(key)) return this.#addListing("Type", at, [typed]);
      if (described.has(key)) return;
      if (field === "rtype") return this.#addResult(typed);
      return name
        ? this.#addParameters("param", typed)
        : this.#add("note", at, { title: "Type" }, prose(body, this.markup));
    }
    if (field === "meta" && (argument === "public" || argument === "private")) {
      this.meta = argument;
      return addRemarks(blocks(body, this.markup), this.tags);
    }
    const content = words(argument && `${argument} `).concat(prose(body, this.markup));
    if (!NOTE_FIELDS.test(field)) return this.#add(field, at, {}, content);
    const heading = field === "ytype" ? "Yield type" : field.charAt(0).toUpperCase() + field.slice(1);
    this.#add("note", at, { title: heading }, content);
  }

  #addParameters(kind: string, { names, type, at, body }: Entry): void {
    if (names.length === 0) return addRemarks(blocks(body, this.markup), this.tags);
    const annotations = (this.#annotations ??= annotationsIn(this.owner));
    for (const name of names) {
      // An annotation is what tools check, so it wins over the docstring's account.
      const annotation = annotations.get(name);
      if (type && annotation && saysMore(type, annotation)) this.#addOtherType(name, type, at);
      const isTyped = type && !annotation && this.#takeType(name, type, at);
      this.#add(kind, at, isTyped ? { name, type } : { name }, prose(body, this.markup));
    }
  }

  /** False if the parameter has another type already, in which case this one becomes a note. */
  #takeType(name: string, type: string, at: Line): boolean {
    const types = (this.#parameterTypes ??= writtenTypesIn(this.owner));
    const isFirst = (types.get(name) ?? type) === type;
    if (isFirst) types.set(name, type);
    else this.#addOtherType(name, type, at);
    return isFirst;
  }

  /** A page has room for one type beside a name. */
  #addOtherType(name: string, type: string, at: Line): void {
    this.#addListing("Type", at, [{ names: [name], type, at, body: [] }]);
  }

  #addResult(entry: Entry): void {
    const { names, type, at, body } = entry;
    if (this.owner.attributes.kind === "property") return this.#add("value", at, {}, labelled(entry, this.markup));
    const attributes: Record<string, string> = {};
    if (names.length > 0) attributes.name = names.join(", ");
    if (type) attributes.type = type;
    this.#add("returns", at, attributes, prose(body, this.markup));
  }

  #addExceptions({ names, type: detail, at, body }: Entry): void {
    // NumPy's form has no type after an exception's name, so what stands there describes it.
    const lines = detail ? [lineAt(at, detail, marginOf(body)), ...body] : body;
    if (names.length === 0) this.#add("exception", at, {}, prose(lines, this.markup));
    for (const type of names) this.#add("exception", at, { type }, prose(lines, this.markup));
  }

  #addAttributes(title: string, at: Line, entries: readonly Entry[]): void {
    const others: Entry[] = [];
    for (const entry of entries) {
      const { names, type } = entry;
      if (!["class", "ctor"].includes(this.owner.name) || names.length === 0 || !names.every(isIdentifier))
        others.push(entry);
      else
        for (const name of names) {
          const comment: Element[] = [];
          addOpening(entry.body, this.markup, comment);
          this.attributes.push({ name, type, line: entry.at.line, comment });
        }
    }
    this.#addListing(title, at, others);
  }

  #addListing(title: string, at: Line, entries: readonly Entry[]): void {
    if (entries.length > 1) {
      const items = entries.map((entry) => tag("item", entry.at, {}, labelled(entry, this.markup)));
      this.#add("note", at, { title }, [tag("list", at, { type: "bullet" }, items)]);
    } else if (entries[0]) this.#add("note", at, { title }, labelled(entries[0], this.markup));
  }

  /** Lines of names, perhaps with a description, become links. Anything else is kept as a note. */
  #addRelated(lines: readonly Line[]): void {
    const links: Element[] = [];
    for (const { head, below } of itemsOf(lines)) {
      const { label, rest = "" } = splitLabel(head.text);
      const names = relatedNames(label);
      if (names.length === 0)
        return this.#add("note", lines[0] ?? head, { title: "See also" }, prose(lines, this.markup));
      names.forEach((name) => links.push(tag("seealso", head, {}, [mention(name, head)])));
      if (rest === "" && !hasText(below)) continue;
      const description = inline(
        bodyOf(head, rest, below).filter(({ kind }) => kind !== "blank"),
        this.markup,
      );
      const last = links[links.length - 1] as Element;
      last.children = last.children.concat(words(" – "), description);
    }
    links.forEach((link) => this.tags.push(link));
  }
}

/** A property's accessors each have a docstring, so the owner may have some already. */
function writtenTypesIn({ children }: Element): Map<string, string> {
  const types = new Map<string, string>();
  for (const child of children) {
    if (child.type !== "element" || child.name !== "param") continue;
    const { name = "", type } = child.attributes;
    if (type && !types.has(name)) types.set(name, type);
  }
  return types;
}

function annotationsIn(owner: Element): Map<string | undefined, string | undefined> {
  return new Map(structureOf(owner, "arg").map(({ attributes }) => [attributes.name, attributes.type]));
}

/** None unless the label is nothing but names. */
function relatedNames(label: string): string[] {
  if (isDottedName(label)) return [label];
  const names = label.split(",").flatMap((name) => plainType(name)?.replace(/\(\)$/, "") ?? []);
  return names.every(isDottedName) ? names : [];
}

/** Splits `param list of str names`. */
function partsOf(title: string): { field: string; argument: string; name: string; type: string | undefined } {
  const parts = title.trim().split(/\s+/);
  const field = parts.shift()?.toLowerCase() ?? "";
  const argument = parts.join(" ");
  const name = plainName(parts.pop() ?? "");
  return { field, argument, name, type: plainType(parts.join(" ")) };
}

function typeKey(field: string, name: string): string {
  return field === "rtype" ? field : `type ${name}`;
}

function labelled({ names, type, at, body }: Entry, markup: Markup): Node[] {
  const label = [names.join(", "), type].filter(Boolean).join(": ");
  if (label === "") return prose(body, markup);
  return [tag("c", at, {}, words(label)), ...words(hasText(body) ? " – " : ""), ...prose(body, markup)];
}
