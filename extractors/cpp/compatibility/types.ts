/** What a type means where it is written, and whether two are the same. */
import { structureOf, textOf } from "../../../src/plugin.js";
import { splitOutside } from "../../dotnet/ids.js";
import type { Entity } from "../binding/entities.js";
import type { Scopes } from "../binding/scopes.js";
import { type Parts, decayed, isQualifier, readType, tokensOf, unqualified } from "./type-reader.js";

export interface Type {
  written: string;
  /** With typedefs resolved and template parameters by position. A name that the sources lack starts with `?`. */
  parts: Parts;
  /** With the public typedefs left in, since a change to one is reported once, where it is declared. */
  named: Parts;
}

export type Likeness = "same" | "different" | "open";

const MOST_ALIASES = 32;
/** Typedefs of templates can double in length at each step. */
const LONGEST_MEANING = 2000;
const UNKNOWN = /\?[\p{L}\p{N}_:]+/gu;
const PARAMETER = /\$\d+\.\d+/g;
const FIXED_WIDTH = /^\?u?int\d+_t$/;
const STANDARD_INTEGER = /^\?(?:u?int\w+|s?size|ptrdiff)_t$/;
const INTEGER = /^(?:(?:char|int|long|short|signed|unsigned) ?)+$/;

export class Types {
  readonly #aliases = new Map<Entity, Parts | undefined>();
  readonly #defaults = new Map<Entity, readonly string[]>();
  #depth = 0;

  constructor(private readonly scopes: Scopes) {}

  of(written: string, from: Entity): Type {
    return { written, parts: this.#read(written, from, false), named: this.#read(written, from, true) };
  }

  ofParameter(written: string, from: Entity): Type {
    const { parts, named } = this.of(written, from);
    return { written, parts: decayed(parts), named: decayed(named) };
  }

  #read(written: string, from: Entity, keepsAliases: boolean): Parts {
    return readType(tokensOf(written), (name, args, isTagged) => {
      const parameter = parameterNamed(name, from);
      if (parameter !== undefined) return [parameter + args];
      const type = this.scopes.findType(name, from, this.scopes.siteOf(from));
      if (!type) return [(isTagged ? name : outsideName(name)) + args];
      const own = [type.path.text + this.#withoutDefaults(args, type)];
      if (type.kind !== "alias" || isOpaque(type)) return own;
      if (keepsAliases && type.construct.attributes.view !== "internal") return own;
      return (
        (isResolvable(type, from) ? this.#behind(type) : undefined) ?? [
          `?${type.path.text.replaceAll(".", "::")}${args}`,
        ]
      );
    });
  }

  /** Leaves out the last template arguments where they repeat their defaults. */
  #withoutDefaults(args: string, template: Entity): string {
    if (args === "" || this.#depth > MOST_ALIASES) return args;
    const given = args === "<>" ? [] : splitOutside(args.slice(1, -1), ",");
    const defaults = this.#defaultsOf(template);
    const own = template.typeParameters.map((name) => parameterNamed(name, template));
    const filled = (text: string): string => text.replace(PARAMETER, (name) => given[own.indexOf(name)] ?? name);
    while (given.length > 0 && filled(defaults[given.length - 1] ?? "") === given.at(-1)) given.pop();
    return `<${given.join()}>`;
  }

  #defaultsOf(template: Entity): readonly string[] {
    const known = this.#defaults.get(template);
    if (known) return known;
    // A default may name its own template.
    this.#defaults.set(template, []);
    this.#depth++;
    const defaults = structureOf(template.construct, "typearg").map(({ attributes: { default: given } }) =>
      given === undefined ? "" : (/<(.*)>/s.exec(this.#read(`_<${given}>`, template, false).join())?.[1] ?? ""),
    );
    this.#depth--;
    this.#defaults.set(template, defaults);
    return defaults;
  }

  #behind(alias: Entity): Parts | undefined {
    if (this.#aliases.has(alias) || this.#depth > MOST_ALIASES) return this.#aliases.get(alias);
    // A typedef may lead back to itself.
    this.#aliases.set(alias, undefined);
    this.#depth++;
    const parts = this.#read(aliasedType(alias), alias, false);
    this.#depth--;
    if (parts.join().length <= LONGEST_MEANING) this.#aliases.set(alias, parts);
    return this.#aliases.get(alias);
  }
}

/** Whether it is a `typedef struct a a`. */
export function isOpaque({ kind, name, construct }: Entity): boolean {
  return kind === "alias" && /^(?:struct|union|enum|class) (\w+)$/.exec(construct.attributes.type ?? "")?.[1] === name;
}

/** The `type` of a function's typedef is only its result. */
export function aliasedType({ construct }: Entity): string {
  const { type = "" } = construct.attributes;
  const signature = textOf(structureOf(construct, "decl"));
  if (/\busing \w+ ?=/.test(signature)) return signature.replace(/^.*?\busing \w+ ?= ?/s, "");
  const open = signature.indexOf("(", signature.indexOf(type));
  return open < 0 || type.includes("(") || !signature.includes("typedef") ? type : `${type} ${signature.slice(open)}`;
}

/** What depends on template arguments is known only within its own template. */
function isResolvable(alias: Entity, from: Entity): boolean {
  if (alias.classTypeParameters.length === 0) return true;
  for (let around: Entity | undefined = from; around; around = around.owner)
    if (around === alias.owner) return alias.typeParameters.length === 0;
  return false;
}

function parameterNamed(name: string, from: Entity): string | undefined {
  const [first = ""] = name.split("::");
  for (let holder: Entity | undefined = from; holder; holder = holder.owner) {
    const position = holder.typeParameters.indexOf(first);
    if (position < 0) continue;
    let level = 0;
    for (let outer = holder.owner; outer; outer = outer.owner) level++;
    return `$${level}.${position}${name.slice(first.length)}`;
  }
  return undefined;
}

/** The standard library's classes are types of their own, but its typedefs depend on the platform. */
function outsideName(written: string): string {
  const name = written.replace(/^::/, "");
  const isClass = name.startsWith("std::") && !/_t$|type$|>::/.test(name);
  return isClass ? name : `?${name.replace(/^std::/, "")}`;
}

export const textOfType = ({ parts }: Type): string => parts.join(" ");

export function likenessOf(old: Type, now: Type): Likeness {
  if (textOfType(old) === textOfType(now) || old.named.join(" ") === now.named.join(" ")) return "same";
  return mayStandFor(old.parts, now.parts) || mayStandFor(now.parts, old.parts) ? "open" : "different";
}

/** Whether a name that only one type has could be a typedef that makes it the other. */
function mayStandFor(one: Parts, other: Parts): boolean {
  const [inner = "", otherInner = ""] = [one[0], other[0]];
  const isMacroCall = /^\?[A-Z\d_]+$/.test(inner) && one[1]?.startsWith("(") && inner === otherInner;
  const isDependent = inner !== otherInner && /^\$[\d.]+::/.test(inner);
  if (isMacroCall || (isDependent && outlineOf(other).endsWith(outlineOf(one.slice(1))))) return true;
  const others = new Set(other.join(" ").match(UNKNOWN));
  if ((one.join(" ").match(UNKNOWN) ?? []).every((name) => others.has(name))) return false;
  const wrappers = one.slice(1);
  const isWrappedAlike = outlineOf(wrappers) === outlineOf(other.slice(1));
  if (STANDARD_INTEGER.test(inner)) {
    if (FIXED_WIDTH.test(inner) && FIXED_WIDTH.test(otherInner)) return false;
    return isWrappedAlike && (INTEGER.test(otherInner) || STANDARD_INTEGER.test(otherInner));
  }
  if (inner.startsWith("?")) return other.length >= one.length && outlineOf(other).endsWith(outlineOf(wrappers));
  return isWrappedAlike && inner.split("<")[0] === otherInner.split("<")[0];
}

const outlineOf = (parts: Parts): string => parts.map((part) => (part.startsWith("(") ? "()" : part)).join(" ");

/** Whether one is the other with `const` on what it points or refers to. */
export function addsConst({ parts: from }: Type, { parts: to }: Type): boolean {
  const outer = from.at(-1);
  return (outer === "*" || outer === "&") && [...from.slice(0, -1), "const", outer].join() === to.join();
}

/** Whether one has a template parameter that the other lacks. */
export function isMoreGeneral(one: Type, other: Type): boolean {
  const others = new Set(textOfType(other).match(PARAMETER));
  return (textOfType(one).match(PARAMETER) ?? []).some((name) => !others.has(name));
}

/** A value for a reference to a constant, which callers pass and read alike. */
export function asValue(type: Type): Type {
  const strip = (parts: Parts): Parts =>
    unqualified(parts.at(-1) === "&" && isQualifier(parts.at(-2)) ? parts.slice(0, -1) : parts);
  return { written: type.written, parts: strip(type.parts), named: strip(type.named) };
}
