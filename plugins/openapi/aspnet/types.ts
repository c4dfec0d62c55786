/** The declarations of a web API's sources, and what a name written among them means. */
import {
  type Element,
  LIMITS,
  type Location,
  addTo,
  elementsOf,
  isConstruct,
  structureOf,
} from "../../../src/plugin.js";
import { parseSignature } from "../types.js";
import { FRAMEWORK_NAMES, type TypeRef, parseType } from "./type-names.js";

export type { TypeRef };

export type Constant = string | number | boolean | null;

export interface Argument {
  name: string | undefined;
  code: string;
  /** Undefined unless it is a constant of the sources. */
  value: Constant | undefined;
  /** What a `typeof` names. */
  type: TypeRef | undefined;
}

export interface Attribute {
  /** Without its namespace, its type arguments and `Attribute`. */
  name: string;
  typeArgs: TypeRef[];
  args: Argument[];
}

const STRING = /@"(?:[^"]|"")*"|\$?"(?:[^"\\]|\\.)*"/g;
const TERM = new RegExp(`(?:${STRING.source}|[^+"])+`, "g");

export class WebTypes {
  readonly #byId = new Map<string, Element[]>();
  /** Definitions by the last part of their names. */
  readonly #byName = new Map<string, string[]>();
  readonly #parents = new Map<Element, Element>();

  constructor(linked: Element) {
    const add = (parent: Element): void => {
      for (const construct of parent.children.filter(isConstruct)) {
        const { id, access } = construct.attributes;
        this.#parents.set(construct, parent);
        if (id !== undefined && access !== undefined) {
          if (id.startsWith("T:") && !this.#byId.has(id)) addTo(this.#byName, lastPartOf(id.slice(2)), id.slice(2));
          addTo(this.#byId, id, construct);
        }
        add(construct);
      }
    };
    [linked, ...structureOf(linked, "referenced")]
      .flatMap((holder) => structureOf(holder, "assembly"))
      .flatMap((assembly) => structureOf(assembly, "file"))
      .forEach(add);
  }

  /** Several for a partial type; none for one outside the sources. */
  partsOf({ definition }: TypeRef): Element[] {
    return this.#byId.get(`T:${definition}`) ?? [];
  }

  /** The base class, else the first base outside the sources. */
  baseOf(type: TypeRef): TypeRef | undefined {
    return (this.partsOf(type)[0]?.attributes["base-types"]?.split(" ") ?? [])
      .map((base): TypeRef => parseSignature(base, type.args))
      .map((base) => ({ ...base, definition: FRAMEWORK_NAMES.get(base.definition) ?? base.definition }))
      .find((base) => this.partsOf(base)[0]?.attributes.kind !== "interface");
  }

  locationOf(construct: Element): Location {
    const file = this.#around(construct).at(-1)?.attributes.name ?? "";
    return { file, line: Number(construct.attributes.linenum ?? 1) };
  }

  /** `from` is a declaration or a file; `owner` gives the type parameters their values. An unknown name stays as written. */
  resolveType(text: string, from: Element, owner?: TypeRef): TypeRef | undefined {
    const parameters =
      (owner &&
        this.partsOf(owner)[0]
          ?.attributes.title?.split(/[\s,<>]+/)
          .slice(1, -1)) ??
      [];
    return parseType(
      text,
      (name, args) => owner?.args[parameters.indexOf(name)] ?? { definition: this.#definitionOf(name, from), args },
    );
  }

  /** Those of a declaration, or of one of its parameters. */
  attributesOf(declaration: Element, parameter?: string): Attribute[] {
    const holders =
      parameter === undefined
        ? [declaration]
        : elementsOf(declaration).filter(
            (each) => each.name === "arg-attributes" && each.attributes.name === parameter,
          );
    return holders.flatMap((each) => elementsOf(each, "attribute")).map((each) => this.attributeOf(each, declaration));
  }

  attributeOf(written: Element, from: Element): Attribute {
    const { name = "", code = "" } = written.attributes;
    const generic = /^[^(<]*<[^(]*>/.exec(name.includes("<") ? name : code)?.[0];
    const args = elementsOf(written, "argument").map(({ attributes: { name, code = "", text } }) => {
      const type = /^typeof\s*\((.*)\)$/s.exec(code)?.[1];
      return { name, code, value: text ?? this.constantOf(code, from), type: this.resolveType(type ?? "", from) };
    });
    return { name: name.replace(/<.*/s, ""), typeArgs: this.resolveType(generic ?? "", from)?.args ?? [], args };
  }

  /** Works out literals, `nameof`, named constants, and strings joined from them. */
  constantOf(written: string, from: Element, depth = 0): Constant | undefined {
    const code = written.trim();
    if (depth > LIMITS.nesting) return undefined;
    if (/^(true|false|null)$/.test(code)) return JSON.parse(code) as Constant;
    if (/^-?\d[\d_]*(\.\d+)?(e[+-]?\d+)?[fdmlu]*$/i.test(code)) return Number.parseFloat(code.replaceAll("_", ""));
    const inner = (part: string): Constant | undefined => this.constantOf(part, from, depth + 1);
    const joined = (parts: (Constant | undefined)[]): string | undefined =>
      parts.every((part) => typeof part === "string") ? parts.join("") : undefined;
    const terms = code.match(TERM) ?? [];
    if (terms.length > 1) return joined(terms.map(inner));
    if (code.match(STRING)?.[0] === code) {
      if (code.startsWith("@")) return code.slice(2, -1).replaceAll('""', '"');
      const text = code.slice(code.indexOf('"') + 1, -1).replace(/\\(["'\\])/g, "$1");
      if (!code.startsWith("$")) return text;
      const pieces = text.match(/\{\{|\}\}|\{[^}]*\}|[^{}]+/g) ?? [];
      return joined(
        pieces.map((each) => (/^\{[^{]/.test(each) ? inner(each.slice(1, -1)) : each.replace(/^([{}])\1/, "$1"))),
      );
    }
    const named = /^nameof\s*\((.*)\)$/s.exec(code)?.[1];
    if (named !== undefined) return lastPartOf(named.trim());
    const field = this.#fieldNamed(code, from);
    if (!field || !/\b(const|readonly)\b/.test(`${field.name} ${field.attributes.modifiers}`)) return undefined;
    return field.attributes.text ?? this.constantOf(field.attributes.value ?? "", field, depth + 1);
  }

  #fieldNamed(name: string, from: Element): Element | undefined {
    const dot = name.lastIndexOf(".");
    const owners = dot < 0 ? this.#scopesOf(from) : [this.#definitionOf(name.slice(0, dot), from)];
    return owners.flatMap((owner) => this.#byId.get(`F:${owner}.${lastPartOf(name)}`) ?? [])[0];
  }

  /** The nearest in scope, else an imported one, else the framework's, else any of that name. */
  #definitionOf(name: string, from: Element): string {
    const scopes = [...this.#scopesOf(from), ...this.#importsOf(from)];
    const namesakes = this.#byName.get(lastPartOf(name)) ?? [];
    return (
      [...scopes.map((scope) => `${scope}.${name}`), name].find((each) => this.#byId.has(`T:${each}`)) ??
      FRAMEWORK_NAMES.get(name) ??
      namesakes.find((each) => each.endsWith(`.${name}`)) ??
      name
    );
  }

  /** The types and namespaces around a declaration, innermost first. */
  #scopesOf(from: Element): string[] {
    const id = this.#around(from).find(({ attributes }) => attributes.id?.startsWith("T:"))?.attributes.id;
    const parts = id?.slice(2).split(".") ?? [];
    return parts.map((_, index) => parts.slice(0, parts.length - index).join("."));
  }

  #importsOf(from: Element): string[] {
    const within = (parent: Element): string[] =>
      elementsOf(parent)
        .filter((each) => !isConstruct(each))
        .flatMap((each) => (each.name === "import" ? (each.attributes.name ?? []) : within(each)));
    return within(this.#around(from).at(-1) ?? from);
  }

  /** From a construct itself out to its file. */
  #around(construct: Element): Element[] {
    const all = [];
    for (let at: Element | undefined = construct; at; at = this.#parents.get(at)) all.push(at);
    return all;
  }
}

export function lastPartOf(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}
