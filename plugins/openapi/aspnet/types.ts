/** The types, constants and attributes that endpoints name, found from how they are written. */
import { type Element, type Location, LIMITS, addTo, isConstruct, structureOf, textOf } from "../../../src/plugin.js";
import { type Constant, evaluate, itemsIn } from "./constants.js";
import { KEYWORDS, type TypeRef, parseType } from "./type-names.js";

export type { TypeRef };

export interface Attribute {
  name: string;
  /** Its type argument, or that of a `typeof`. */
  type: TypeRef | undefined;
  /** `text` is the value of a constant string. A collection gives an argument for each item. */
  args: { name: string | undefined; code: string; text: string | undefined; value: Constant | undefined }[];
}

type Import = Element["attributes"];

/** Without a `using` for the project's namesake, these are the framework's. */
const FRAMEWORK_NAME =
  /^(Task|ValueTask|List|Dictionary|Version|Uri|Stream|Results|Ok|Created|ActionResult|ProblemDetails)(`\d)?$/;
const FRAMEWORK_REFERENCE =
  /(^|\.)(String|Uri|Version|Array|IFormFile|\w*(Enumerable|List|Collection|Set|Dictionary|ProblemDetails))(`\d)?$/;

const importsIn = (holder: Element): Import[] =>
  structureOf(holder, "scope").flatMap((scope) => structureOf(scope, "import").map(({ attributes }) => attributes));
const nullableIn = (holder: Element): string | undefined => structureOf(holder, "scope")[0]?.attributes.nullable;

/** Only the first of a list of bases can be a class. */
function firstBaseOf({ attributes: { base = "" } }: Element): string {
  let depth = 0;
  for (const { 0: mark, index } of base.matchAll(/[<>,]/g)) {
    if (mark !== ",") depth += mark === "<" ? 1 : -1;
    else if (depth === 0) return base.slice(0, index);
  }
  return base;
}

export class WebTypes {
  readonly #byId = new Map<string, Element[]>();
  readonly #bySimpleName = new Map<string, Element[]>();
  readonly #parents = new Map<Element, Element>();
  readonly #files = new Map<Element, { imports: Import[]; isOblivious: boolean }>();

  constructor(linked: Element) {
    const add = (parent: Element): void => {
      for (const child of parent.children.filter(isConstruct)) {
        this.#parents.set(child, parent);
        addTo(this.#byId, child.attributes.id ?? "", child);
        if (/^[TF]:/.test(child.attributes.id ?? "")) addTo(this.#bySimpleName, child.attributes.name ?? "", child);
        add(child);
      }
    };
    const holders = [linked, ...structureOf(linked, "referenced")];
    for (const assembly of holders.flatMap((holder) => structureOf(holder, "assembly"))) {
      const files = structureOf(assembly, "file").filter(({ attributes }) => attributes.language === "csharp");
      const shared = [...files.flatMap(importsIn).filter(({ global }) => global), ...importsIn(assembly)];
      for (const file of files) {
        const isOblivious = (nullableIn(file) ?? nullableIn(assembly)) === "disable";
        this.#files.set(file, { imports: [...importsIn(file), ...shared], isOblivious });
        add(file);
      }
    }
  }

  isReference(type: TypeRef): boolean {
    const [part] = this.partsOf(type);
    return part ? !/struct|enum/.test(part.attributes.kind ?? "") : FRAMEWORK_REFERENCE.test(type.definition);
  }

  /** Several for a partial type; none for one outside the sources. */
  partsOf({ definition }: TypeRef): Element[] {
    return this.#byId.get(`T:${definition}`) ?? [];
  }

  locationOf(declaration: Element): Location {
    const file = this.#around(declaration).at(-1)?.attributes.name ?? "";
    return { file, line: Number(declaration.attributes.linenum ?? 1), column: 1 };
  }

  /** `owner` gives the type arguments of the type that `from` is in. */
  resolveType(text: string, from: Element, owner?: TypeRef): TypeRef | undefined {
    const [part] = owner ? this.partsOf(owner) : [];
    // A controller has no arguments and may have very many members.
    const typeargs = part && owner?.args.length ? structureOf(part, "typearg") : [];
    const parameters = typeargs.map(({ attributes }) => attributes.name);
    const type = parseType(
      text,
      (name, args) =>
        owner?.args[parameters.indexOf(name)] ?? {
          definition: this.#definitionOf(name, from),
          args,
          isNullable: false,
        },
    );
    return type && this.#fileOf(from)?.isOblivious && this.isReference(type) ? { ...type, isOblivious: true } : type;
  }

  /** The type and then its base classes. */
  lineageOf(type: TypeRef): TypeRef[] {
    const lineage = new Map<string, TypeRef>();
    for (let next: TypeRef | undefined = type; next && !lineage.has(next.definition); next = this.baseOf(next))
      lineage.set(next.definition, next);
    return [...lineage.values()];
  }

  baseOf(type: TypeRef): TypeRef | undefined {
    for (const part of this.partsOf(type)) {
      const base = this.resolveType(firstBaseOf(part), part, type);
      if (base && !/(^|\.)I[A-Z][a-z]\w*(`\d+)?$/.test(base.definition)) return base;
    }
    return undefined;
  }

  /** Those of a declaration, or of one of its parameters. */
  attributesOf(declaration: Element, parameter?: string): Attribute[] {
    const lists = structureOf(declaration, "arg-attributes").filter(({ attributes }) => attributes.name === parameter);
    return (parameter === undefined ? [declaration] : lists)
      .flatMap((holder) => structureOf(holder, "attribute"))
      .map((mark) => this.attributeOf(mark, declaration));
  }

  attributeOf(mark: Element, from: Element): Attribute {
    const [, name = "", generic] = /^([^<]*)(?:<(.*)>)?/s.exec(mark.attributes.name ?? "") ?? [];
    const args = structureOf(mark, "argument").flatMap(({ attributes: { name: key, code: whole = "", text } }) =>
      (itemsIn(whole) ?? [whole]).map((code) => {
        const value = text ?? this.#evaluate(code, from, []);
        return { name: key, code, value, text: typeof value === "string" ? value : undefined };
      }),
    );
    const written = generic ?? args.map(({ code }) => /^typeof\((.*)\)$/.exec(code)?.[1]).find(Boolean);
    return { name, type: this.resolveType(written ?? "", from), args };
  }

  /** The value of a constant string. */
  constantOf(code: string, from: Element): string | undefined {
    const value = this.#evaluate(code, from, []);
    return typeof value === "string" ? value : undefined;
  }

  /** `within` are the constants that wait for this one, which end a circle. */
  #evaluate(code: string, from: Element, within: readonly Element[]): Constant | undefined {
    return evaluate(code, (name) => {
      const field = this.#nearest("F", name, from);
      if (!field || within.includes(field) || within.length > LIMITS.nesting) return undefined;
      const written = /\bconst\b[^=]*=(.*?);?$/s.exec(textOf(structureOf(field, "decl")))?.[1] ?? "";
      return field.attributes.text ?? this.#evaluate(written, field, [...within, field]);
    });
  }

  #definitionOf(written: string, from: Element): string {
    const name = this.#unaliased(written, from);
    return KEYWORDS.get(name) ?? this.#nearest("T", name, from)?.attributes.id?.slice(2) ?? name;
  }

  #unaliased(name: string, from: Element): string {
    return name.replace(
      /^[^.]+/,
      (first) => this.#fileOf(from)?.imports.find(({ alias }) => alias === first)?.name ?? first,
    );
  }

  /** In the scopes around `from`, else in an imported one, else the only one of that name. */
  #nearest(prefix: string, name: string, from: Element): Element | undefined {
    const type = this.#around(from).find(({ attributes }) => attributes.id?.startsWith("T:"));
    const parts = type?.attributes.id?.slice(2).split(".") ?? [];
    const outer = parts.map((_, index) => `${parts.slice(0, parts.length - index).join(".")}.`);
    const imported = (this.#fileOf(from)?.imports ?? []).flatMap((each) => (each.alias ? [] : `${each.name}.`));
    for (const scope of [...outer, "", ...imported]) {
      const [found] = this.#byId.get(`${prefix}:${scope}${name}`) ?? [];
      if (found) return found;
    }
    if (FRAMEWORK_NAME.test(name)) return undefined;
    const candidates = (this.#bySimpleName.get(name.replace(/^.*\.|`\d+$/g, "")) ?? []).filter(
      ({ attributes: { id = "" } }) => id.startsWith(prefix) && id.endsWith(`.${name}`),
    );
    return new Set(candidates.map(({ attributes }) => attributes.id)).size === 1 ? candidates[0] : undefined;
  }

  #fileOf(from: Element): { imports: Import[]; isOblivious: boolean } | undefined {
    return this.#files.get(this.#around(from).at(-1) ?? from);
  }

  /** From a declaration itself out to its file. */
  #around(declaration: Element): Element[] {
    const parent = this.#parents.get(declaration);
    return [declaration, ...(parent ? this.#around(parent) : [])];
  }
}
