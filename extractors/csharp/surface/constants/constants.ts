/** The values of the constants and enumerators that the sources declare, and of expressions that name them. */
import { type Declaration, type Element, isConstruct } from "../../../../src/plugin.js";
import { DeclaredType } from "../../../dotnet/declared.js";
import { KEYWORDS } from "../../../dotnet/display.js";
import { parseId } from "../../../dotnet/ids.js";
import type { TypeSymbol } from "../../../dotnet/symbols.js";
import type { Binder } from "../../binding/binder.js";
import type { Scope, Site, Sites } from "../../binding/sites.js";
import { type Names, evaluate, isSimple } from "./expression.js";
import { spell } from "./literals.js";
import { binary } from "./operators.js";
import { type Constant, NULL, convert, integer, isInteger, limitOf } from "./values.js";

const ZERO = integer("int", 0n);
const ONE = integer("int", 1n);

type ValueOf = (declaration: Declaration) => Constant | undefined;

export class Constants {
  readonly #values = new Map<Element, Constant | undefined>();
  readonly #byType = new Map<TypeSymbol, Map<string, Declaration>>();
  /** For each enumerator of the types in `#byType`, the one before it. */
  readonly #previous = new Map<Element, Declaration | undefined>();

  constructor(
    private readonly sites: Sites,
    private readonly binder: Binder,
  ) {}

  /** The value of a `const` construct. It keeps its own stack, as constants may name one another in chains of any length. */
  of(declaration: Declaration): Constant | undefined {
    const values = this.#values;
    const begun = new Set<Element>();
    const pending = [declaration];
    const known: ValueOf = (other) => {
      // One that is begun and has no value yet is part of a cycle.
      if (!values.has(other.construct) && !begun.has(other.construct)) pending.push(other);
      return values.get(other.construct);
    };
    for (let next; (next = pending.at(-1));) {
      const count = pending.length;
      begun.add(next.construct);
      const value = values.has(next.construct) ? values.get(next.construct) : this.#initial(next, known);
      if (pending.length > count) continue;
      values.set(next.construct, value);
      pending.pop();
    }
    return values.get(declaration.construct);
  }

  /** The same as code. A literal other than an integer is clearest as it was written. */
  codeOf(declaration: Declaration): string | undefined {
    const { kind, type = "", value: written, code } = declaration.construct.attributes;
    const value = this.of(declaration);
    if (!value) return written;
    if (kind === "enumerator") return spell(value);
    const isNumber = isInteger(value) && value.type !== "char";
    if (!isNumber && code === undefined && written && isSimple(written) && /^[-.\d]|["']$/.test(written))
      return written;
    return this.#spell(value, type, this.sites.of(declaration));
  }

  /**
   * A default or an attribute's argument, as a caller could write it: a literal, or the name of what callers can reach,
   * stays. `type` is that of the parameter, if it is known.
   */
  forCaller(code: string, site: Site, type?: string): string {
    let namesInternal = false;
    const names = this.#namesAt(site, (named) => {
      namesInternal ||= named.construct.attributes.view === "internal";
      return this.of(named);
    });
    const found = evaluate(code, names);
    if (!found || (!namesInternal && (isSimple(code) || code.startsWith("default")))) return code;
    const value = type === undefined ? found : this.#assign(found, type, site);
    if (!value || (!namesInternal && isInteger(value) && value.isEnum)) return code;
    return this.#spell(value, type, site);
  }

  #initial(declaration: Declaration, valueOf: ValueOf): Constant | undefined {
    const { construct } = declaration;
    const { kind, type = "", value: written, code = written } = construct.attributes;
    const site = this.sites.of(declaration);
    const names = this.#namesAt(site, valueOf);
    if (kind !== "enumerator") {
      const value = code === "default" ? names.defaultOf(type) : evaluate(code ?? "", names);
      return value && this.#assign(value, type, site);
    }
    const holder = site.inside?.symbol;
    if (!holder) return undefined;
    if (code !== undefined) {
      // Within their enum, enumerators are plain numbers.
      const plain: ValueOf = (named) => {
        const value = valueOf(named);
        return value && isInteger(value) && named.parent?.construct === declaration.parent?.construct
          ? integer(value.type, value.value)
          : value;
      };
      const value = code === "default" ? ZERO : evaluate(code, this.#namesAt(site, plain));
      return value && this.#convert(value, holder);
    }
    this.#constantsOf(holder);
    const previous = this.#previous.get(construct);
    const before = previous && valueOf(previous);
    return before && binary("+", before, ONE);
  }

  #namesAt(site: Site, valueOf: ValueOf): Names {
    return {
      constant: (holder, name) => {
        const holders = holder === "" ? this.#typesAround(site) : [this.#typeOf(holder, site)];
        for (const type of holders) {
          const value = type && this.#member(type, name, site);
          if (value) return "construct" in value ? valueOf(value) : value;
        }
        return holder === "" ? undefined : { type: "opaque", value: `${holder}.${name}` };
      },
      cast: (value, type) => this.#convert(value, this.#typeOf(type, site)),
      defaultOf: (written) => {
        const type = this.#typeOf(written, site);
        if (type?.definition === "System.Boolean") return { type: "bool", value: false };
        return type?.kind === "class" || type?.kind === "interface" ? NULL : this.#convert(ZERO, type);
      },
    };
  }

  /** Those whose constants go by their simple names, nearest first. */
  #typesAround(site: Site): TypeSymbol[] {
    const types: TypeSymbol[] = [];
    for (let inside = site.inside; inside; inside = inside.outer) types.push(inside.symbol);
    for (let scope: Scope | undefined = site.scope; scope; scope = scope.parent)
      this.binder.importsOf(scope, site)?.statics.forEach(({ symbol }) => types.push(symbol));
    return types;
  }

  #member(type: TypeSymbol, name: string, { universe }: Site): Declaration | Constant | undefined {
    const own = this.#constantsOf(type).get(name) ?? limitOf(KEYWORDS.get(type.definition) ?? "", name);
    if (own) return own;
    if (!(type instanceof DeclaredType)) {
      if (!type.members(name).some(({ kind }) => kind === "F")) return undefined;
      const holder = KEYWORDS.get(type.definition) ?? parseId(`T:${type.definition}`).name;
      return { type: "opaque", value: `${holder}.${name}` };
    }
    for (const { symbol } of universe.ancestorsOf(type)) {
      if (symbol.kind === "interface" && type.kind !== "interface") break;
      const inherited = this.#constantsOf(symbol).get(name);
      if (inherited && inherited.construct.attributes.access !== "private") return inherited;
    }
    return undefined;
  }

  #constantsOf(type: TypeSymbol): ReadonlyMap<string, Declaration> {
    const known = this.#byType.get(type);
    if (known) return known;
    const constants = new Map<string, Declaration>();
    let previous: Declaration | undefined;
    const addFrom = (parent: Declaration): void =>
      parent.construct.children.filter(isConstruct).forEach((construct) => {
        if (construct.name === "section") addFrom({ ...parent, construct, parent });
        if (construct.name !== "const" || construct.attributes.access === undefined) return;
        if (type.kind === "enum") this.#previous.set(construct, previous);
        constants.set(construct.attributes.name ?? "", (previous = { ...parent, construct, parent }));
      });
    if (type instanceof DeclaredType) type.parts.filter(isCSharp).forEach(addFrom);
    this.#byType.set(type, constants);
    return constants;
  }

  /** A nullable type takes the constants of the type within it. */
  #typeOf(written: string, site: Site): TypeSymbol | undefined {
    return this.binder.bindText(written.replace(/\?$/, ""), site).meaning?.symbol;
  }

  #assign(value: Constant, type: string, site: Site): Constant | undefined {
    return value.type === "opaque" ? value : this.#convert(value, this.#typeOf(type, site));
  }

  #convert(value: Constant, type: TypeSymbol | undefined): Constant | undefined {
    const [part] = type instanceof DeclaredType && type.kind === "enum" ? type.parts : [];
    if (!part) return convert(value, KEYWORDS.get(type?.definition ?? "") ?? "");
    const underlying = this.#typeOf(part.construct.attributes.base ?? "int", this.sites.of(part));
    const number = convert(value, KEYWORDS.get(underlying?.definition ?? "") ?? "");
    return number && isInteger(number) ? { ...number, isEnum: true } : number;
  }

  /** A value of an enum goes by its enumerator's name, or by those of its flags. */
  #spell(value: Constant, written: string | undefined, site: Site): string {
    const type = written === undefined ? undefined : this.#typeOf(written, site);
    if (type?.kind !== "enum" || !isInteger(value)) return spell(value);
    const { name } = parseId(`T:${type.definition}`);
    const flags: string[] = [];
    let rest = value.value;
    for (const [member, declaration] of this.#constantsOf(type)) {
      const bits = this.of(declaration)?.value;
      if (bits === value.value) return `${name}.${member}`;
      if (typeof bits !== "bigint" || bits <= 0n || (bits & (bits - 1n)) !== 0n || (rest & bits) === 0n) continue;
      flags.push(`${name}.${member}`);
      rest ^= bits;
    }
    if (rest === 0n && flags.length > 0) return flags.join(" | ");
    return value.value < 0n ? `(${name})(${value.value})` : `(${name})${value.value}`;
  }
}

function isCSharp({ file }: Declaration): boolean {
  return file.attributes.language === "csharp";
}
