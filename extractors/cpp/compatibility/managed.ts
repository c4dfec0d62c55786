/** C++/CLI's managed declarations, in the shape that .NET's rules judge. */
import { type Element, isCallable, isConstruct, structureOf, textOf } from "../../../src/plugin.js";
import type { Access, DotnetShape, MemberShape, TypeShape, TypeUse, Value } from "../../dotnet/compatibility/shape.js";
import { hasModifier } from "../../dotnet/constructs.js";
import { splitOutside } from "../../dotnet/ids.js";
import { Lineages } from "../../dotnet/lineage.js";
import type { Entity } from "../binding/entities.js";
import type { ManagedTypes } from "../binding/managed-types.js";
import { valueOf } from "./type-reader.js";

const ACCESSOR_OR_LABEL = /\b(?:(?:public|protected|private|internal) ?)+:(?!:)|\b[gs]et(?= ?\()/g;
const LITERAL = /^(?:-?[\d.]+f?|L?".*"|true|false)$/;

export class ManagedShapes {
  readonly #lineages = new Lineages();

  constructor(private readonly types: ManagedTypes) {}

  shapeOf(entity: Entity): DotnetShape {
    const { construct, kind } = entity;
    const type = construct.attributes.type ?? (kind === "enum" ? "int" : undefined);
    const args = structureOf(construct, "arg");
    const common = {
      access: accessOf(construct.attributes.access) ?? "public",
      type: type === undefined ? undefined : this.#use(type, entity),
      typeParameters: structureOf(construct, "typearg").map(({ attributes: { name = "", constraint = "" } }) => ({
        name,
        constraints: splitOutside(constraint, ",")
          .filter(Boolean)
          .map((each) => this.#constraint(each.trim(), entity)),
      })),
      parameters:
        isCallable(construct) || kind === "delegate" || args.length > 0
          ? args.map(({ attributes: { name = "", type = "" } }) => ({
              name,
              type: this.#use(type, entity),
              passing: !type.endsWith("%") ? undefined : /\bOut(?:Attribute)?\]/.test(type) ? "out" : "ref",
              isParams: type.startsWith("..."),
            }))
          : undefined,
    };
    return { ...common, ...(entity.isType ? this.#typeFacts(entity) : memberFacts(entity)) };
  }

  #typeFacts(entity: Entity): Omit<TypeShape, "access"> {
    const { construct, kind = "class" } = entity;
    const [symbol, universe] = [this.types.world.types.get(construct), this.types.universeOf(entity)];
    const lineage = symbol && universe ? this.#lineages.of(symbol, universe) : [];
    const [isSealed, isAbstract] = [hasModifier(construct, "sealed"), hasModifier(construct, "abstract")];
    const constructors = construct.children
      .filter(isConstruct)
      .filter((each) => each.name === "ctor" && !hasModifier(each, "static"));
    const reachable = constructors.filter(({ attributes }) => accessOf(attributes.access));
    const isImplicit = constructors.length === 0;
    const written = reachable.find((each) => structureOf(each, "arg").length === 0);
    const access = isImplicit ? "public" : written && accessOf(written.attributes.access);
    return {
      is: "type",
      kind,
      bases: lineage.map(({ signature, isClass, symbol }) => ({ signature, isClass, isUnknown: !symbol })),
      isDerivable: kind === "interface" || (kind === "class" && !isSealed && (isImplicit || reachable.length > 0)),
      isSealed,
      isAbstract,
      isStatic: isSealed && isAbstract,
      defaultConstructor: kind === "class" && access ? { access, isImplicit } : undefined,
    };
  }

  #constraint(written: string, from: Entity): TypeUse {
    if (/^(?:ref|value) (?:class|struct)$/.test(written))
      return { signature: written.startsWith("ref") ? "class" : "struct" };
    return written.startsWith("gcnew") ? { signature: "new()" } : this.#use(written, from);
  }

  #use(written: string, from: Entity): TypeUse {
    const signature = this.types.signatureOf(written, from).replace(/@$/, "");
    const named = signature.replace(/(?:\[[0:,]*\]|\*)+$/, "");
    return { signature, isUnknown: !named.startsWith("`") && !this.types.universeOf(from)?.construct(named) };
  }
}

function accessOf(written = "public"): Access | undefined {
  if (written === "internal" || written.includes("private")) return undefined;
  return written.includes("protected") ? "protected" : "public";
}

function memberFacts({ construct, owner, kind = "field" }: Entity): Omit<MemberShape, "access"> {
  const has = (modifier: string): boolean => hasModifier(construct, modifier);
  const isAbstract = has("abstract") || (owner?.kind === "interface" && !has("static"));
  return {
    is: "member",
    kind: kind === "destructor" || kind === "finalizer" ? "method" : kind,
    holder: owner?.construct.attributes.id?.slice(2),
    isStatic: has("static") || has("literal"),
    isReadonly: has("initonly"),
    isOverride: has("override"),
    dispatch: isAbstract ? "abstract" : has("virtual") && !has("sealed") ? "virtual" : "fixed",
    accessors: kind === "property" ? accessorsOf(construct) : undefined,
    value: construct.name === "const" ? constantOf(construct) : undefined,
  };
}

/** A property without a body has both. */
function accessorsOf(property: Element): Map<string, Access> {
  const body = /\{.*/s.exec(textOf(structureOf(property, "decl")))?.[0] ?? "get() set()";
  const accessors = new Map<string, Access>();
  let access = accessOf(property.attributes.access);
  for (const [found] of body.matchAll(ACCESSOR_OR_LABEL)) {
    if (found.endsWith(":")) access = accessOf(found.slice(0, -1).trim());
    else if (access) accessors.set(found, access);
  }
  return accessors;
}

function constantOf({ attributes: { number, value } }: Element): Value | undefined {
  const text = valueOf(number ?? value ?? "");
  return text === "" ? undefined : { text, form: LITERAL.test(text) ? "literal" : "unknown" };
}
