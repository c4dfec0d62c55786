/** The types, constants and attributes that endpoints name, found from how they are written. */
import { type Element, type Location, LIMITS, addTo, isConstruct, structureOf, textOf } from "../../../src/plugin.js";

export interface TypeRef {
  /** Its ID without the prefix. Outside the sources, it is qualified only as far as it was written. */
  definition: string;
  args: TypeRef[];
  isNullable: boolean;
}

export interface Attribute {
  name: string;
  /** Its type argument, or that of a `typeof`. */
  type: TypeRef | undefined;
  /** `text` is the value of a constant string. */
  args: { name: string | undefined; code: string; text: string | undefined }[];
}

const KEYWORDS = new Map(
  "string:String bool:Boolean char:Char byte:Byte sbyte:SByte short:Int16 ushort:UInt16 int:Int32 uint:UInt32 long:Int64 ulong:UInt64 float:Single double:Double decimal:Decimal object:Object dynamic:Object void:Void"
    .split(" ")
    .map((pair) => pair.split(":") as [string, string]),
);
const MEDIA_TYPE = /\bMediaTypeNames\.(\w+)\.(\w+)$/;
const MEDIA_SUBTYPES = new Map(
  Object.entries({
    ProblemJson: "problem+json",
    Octet: "octet-stream",
    FormData: "form-data",
    FormUrlEncoded: "x-www-form-urlencoded",
    JsonPatch: "json-patch+json",
  }),
);

export class WebTypes {
  readonly #byId = new Map<string, Element[]>();
  readonly #bySimpleName = new Map<string, Element[]>();
  readonly #parents = new Map<Element, Element>();

  constructor(linked: Element) {
    const add = (parent: Element): void => {
      for (const child of parent.children.filter(isConstruct)) {
        this.#parents.set(child, parent);
        addTo(this.#byId, child.attributes.id ?? "", child);
        if (/^[TF]:/.test(child.attributes.id ?? "")) addTo(this.#bySimpleName, child.attributes.name ?? "", child);
        add(child);
      }
    };
    [linked, ...structureOf(linked, "referenced")]
      .flatMap((holder) => structureOf(holder, "assembly"))
      .flatMap((assembly) => structureOf(assembly, "file"))
      .filter(({ attributes }) => attributes.language === "csharp")
      .forEach(add);
  }

  partsOf({ definition }: TypeRef): Element[] {
    return this.#byId.get(`T:${definition}`) ?? [];
  }

  locationOf(declaration: Element): Location {
    const file = this.#around(declaration).at(-1)?.attributes.name ?? "";
    return { file, line: Number(declaration.attributes.linenum ?? 1), column: 1 };
  }

  /** `owner` gives the type arguments of the type that `from` is in. */
  resolveType(text: string, from: Element, owner?: TypeRef): TypeRef | undefined {
    const tokens = text.replaceAll("global::", "").match(/\[,*\]|[<>,?]|[^<>,?[\s]+/g) ?? [];
    const [part] = owner ? this.partsOf(owner) : [];
    const parameters = (part?.children ?? []).flatMap((each) =>
      each.type === "element" && each.name === "typearg" ? [each.attributes.name] : [],
    );
    let at = 0;
    const read = (): TypeRef => {
      const name = tokens[at++] ?? "";
      const args: TypeRef[] = [];
      if (tokens[at] === "<") while (tokens[at++] !== ">" && at < tokens.length) args.push(read());
      const definition = this.#definitionOf(name, args.length, from);
      let type = owner?.args[parameters.indexOf(name)] ?? { definition, args, isNullable: false };
      for (; /^[?[]/.test(tokens[at] ?? ""); at++)
        type =
          tokens[at] === "?"
            ? { ...type, isNullable: true }
            : { definition: "System.Array", args: [type], isNullable: false };
      return type;
    };
    return tokens.length === 0 || tokens.length > LIMITS.nesting ? undefined : read();
  }

  baseOf(type: TypeRef): TypeRef | undefined {
    for (const part of this.partsOf(type)) {
      const base = this.resolveType(part.attributes.base ?? "", part, type);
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
    const args = structureOf(mark, "argument").map(({ attributes: { name: key, code = "", text } }) => ({
      name: key,
      code,
      text: text ?? this.constantOf(code, from),
    }));
    const written = generic ?? args.map(({ code }) => /^typeof\((.*)\)$/.exec(code)?.[1]).find(Boolean);
    return { name, type: this.resolveType(written ?? "", from), args };
  }

  /** A string made of plain literals, `nameof` and constants. */
  constantOf(code: string, from: Element, within: readonly Element[] = []): string | undefined {
    const values = (code.match(/\$?"[^"]*"|[^+\s]+/g) ?? []).map((term) => {
      if (/^"[^\\]*"$/.test(term)) return term.slice(1, -1);
      const [, kind, subtype = ""] = MEDIA_TYPE.exec(term) ?? [];
      if (kind) return `${kind}/${MEDIA_SUBTYPES.get(subtype) ?? subtype}`.toLowerCase();
      return /^nameof\((?:.*\.)?(\w+)\)$/.exec(term)?.[1] ?? this.#valueOf(this.#nearest("F", term, from), within);
    });
    return values.length === 0 || values.includes(undefined) ? undefined : values.join("");
  }

  /** `within` are the constants that wait for this one, which end a circle. */
  #valueOf(field: Element | undefined, within: readonly Element[]): string | undefined {
    if (!field || within.includes(field) || within.length > LIMITS.nesting) return undefined;
    const code = /\bconst\b[^=]*=(.*?);?$/s.exec(textOf(structureOf(field, "decl")))?.[1] ?? "";
    return field.attributes.text ?? this.constantOf(code, field, [...within, field]);
  }

  #definitionOf(name: string, arity: number, from: Element): string {
    if (KEYWORDS.has(name)) return `System.${KEYWORDS.get(name)}`;
    const key = arity > 0 ? `${name}\`${arity}` : name;
    return this.#nearest("T", key, from)?.attributes.id?.slice(2) ?? key;
  }

  /** In the scopes around `from`, else the only one of that name. */
  #nearest(prefix: string, name: string, from: Element): Element | undefined {
    const type = this.#around(from).find(({ attributes }) => attributes.id?.startsWith("T:"));
    const scopes = type?.attributes.id?.slice(2).split(".") ?? [];
    for (let length = scopes.length; length >= 0; length--) {
      const [found] = this.#byId.get(`${prefix}:${[...scopes.slice(0, length), name].join(".")}`) ?? [];
      if (found) return found;
    }
    const candidates = (this.#bySimpleName.get(name.replace(/^.*\.|`\d+$/g, "")) ?? []).filter(
      ({ attributes: { id = "" } }) => id.startsWith(prefix) && id.endsWith(`.${name}`),
    );
    return new Set(candidates.map(({ attributes }) => attributes.id)).size === 1 ? candidates[0] : undefined;
  }

  /** From a declaration itself out to its file. */
  #around(declaration: Element): Element[] {
    const parent = this.#parents.get(declaration);
    return [declaration, ...(parent ? this.#around(parent) : [])];
  }
}
