/** What the source of a caller depends on in a native declaration. */
import { type Element, LIMITS, addTo, isCallable, isConstruct, structureOf, textOf } from "../../../src/plugin.js";
import { hasModifier } from "../../dotnet/constructs.js";
import type { Entity } from "../binding/entities.js";
import { CONSTRUCTOR, type Scopes } from "../binding/scopes.js";
import { qualifiersOf } from "../binding/spelling.js";
import { lineageOf } from "../surface/lineage.js";
import { type Integer, integerOf } from "../syntax/arithmetic.js";
import { listAt, tokensOf, valueOf } from "./type-reader.js";
import { type Type, Types, aliasedType, asValue, isOpaque, textOfType } from "./types.js";

export interface Parameter {
  /** Only of a template parameter. */
  name?: string | undefined;
  /** Undefined for a macro's. */
  type?: Type;
  /** Whether it is `...` or a pack. */
  isVariadic: boolean;
  default: string | undefined;
}

export interface Base {
  title: string;
  /** The same for all spellings. */
  key: string;
  isPublic: boolean;
  isKnown: boolean;
}

export type Trait =
  | "internal"
  | "protected"
  | "static"
  | "explicit"
  | "deleted"
  | "final"
  | "virtual"
  | "pure"
  | "override"
  | "constexpr"
  | "noexcept"
  | "scoped"
  | "opaque"
  | "default-constructible"
  /** The compiler declares such a member where the class does not. */
  | "implicit";

export interface NativeShape {
  side: NativeShapes;
  key: string;
  family: string;
  form: "class" | "union" | "enum" | "alias" | "concept" | "function" | "variable" | "enumerator" | "macro";
  traits: ReadonlySet<Trait>;
  type: Type | undefined;
  /** Undefined for what is not called. */
  parameters: readonly Parameter[] | undefined;
  /** Undefined for what is no template. */
  templateParameters: readonly Parameter[] | undefined;
  qualifiers: string;
  value: string | undefined;
  bases: readonly Base[];
  /** The private pure virtual functions by their keys. Nobody can call them, yet each derived class must define them. */
  duties: ReadonlyMap<string, string>;
}

/** How many overloads are tried in place of a removed one, which keeps thousands from taking quadratic time. */
const MOST_OVERLOADS = 64;

const MODIFIERS = ["static", "explicit", "final", "constexpr"] as const;
const OWN_FORMS = ["union", "enum", "alias", "concept", "enumerator", "macro"] as const;

const signatureOf = (construct: Element): string => textOf(structureOf(construct, "decl"));
const isDeleted = (construct: Element): boolean => /= ?delete\b/.test(signatureOf(construct));

export class NativeShapes {
  readonly #types: Types;
  readonly #keys = new Map<Element, string>();
  readonly #values = new Map<Element, string | undefined>();
  #families: Map<string, Entity[]> | undefined;

  constructor(
    private readonly entities: readonly Entity[],
    private readonly scopes: Scopes,
  ) {
    this.#types = new Types(scopes);
  }

  shapeOf(entity: Entity): NativeShape {
    const { construct } = entity;
    const form = formOf(entity);
    const written = form === "alias" ? aliasedType(entity) : construct.attributes.type;
    return {
      side: this,
      key: this.keyOf(entity),
      family: this.familyOf(entity),
      form,
      traits: this.#traitsOf(entity),
      type: written === undefined || isOpaque(entity) ? undefined : this.#types.of(written, entity),
      parameters: isCallable(construct) ? this.#parametersOf(entity) : undefined,
      templateParameters: this.#templateParametersOf(entity),
      qualifiers: qualifiersOf(construct),
      value: this.#valueOf(entity, 0),
      bases: form === "class" ? this.#basesOf(entity) : [],
      duties: new Map(
        this.#membersOf(entity)
          .filter(({ construct }) => construct.attributes.access === "private" && hasModifier(construct, "abstract"))
          .map((member) => [this.#memberKeyOf(member), member.construct.attributes.title ?? member.name]),
      ),
    };
  }

  /** Unlike an ID, it is the same whatever the order of the overloads and the spelling of their types. */
  keyOf(entity: Entity): string {
    return `${this.#containerOf(entity)}.${this.#memberKeyOf(entity)}`;
  }

  familyOf(entity: Entity): string {
    return `${this.#containerOf(entity)}.${entity.isType ? this.#memberKeyOf(entity) : entity.name}`;
  }

  /** This side's declarations of a name, private ones too. */
  overloadsOf({ family }: NativeShape): NativeShape[] {
    if (!this.#families) {
      this.#families = new Map<string, Entity[]>();
      for (const entity of this.entities) if (!entity.isType) addTo(this.#families, this.familyOf(entity), entity);
    }
    return (this.#families.get(family) ?? []).slice(0, MOST_OVERLOADS).map((entity) => this.shapeOf(entity));
  }

  #containerOf({ owner, container }: Entity): string {
    return owner ? this.keyOf(owner) : container.text;
  }

  #memberKeyOf(entity: Entity): string {
    let key = this.#keys.get(entity.construct);
    if (key === undefined) this.#keys.set(entity.construct, (key = entity.name + this.#distinctionOf(entity)));
    return key;
  }

  /** What tells it from its overloads, or a specialization from its template. */
  #distinctionOf(entity: Entity): string {
    const { construct, kind, isType, typeParameters } = entity;
    const { id = "", title = "", type = "" } = construct.attributes;
    const meaningOf = (written: string): string => textOfType(this.#types.of(written, entity));
    if (isType) return /\}(?:~\d+)?$/.test(id) ? meaningOf(`_${title.slice(title.indexOf("<"))}`) : " type";
    if (kind === "macro") return " macro";
    if (!isCallable(construct)) return "";
    const types = this.#parametersOf(entity).map((parameter) => parameter.type && textOfType(parameter.type));
    // Templates are also overloaded by their results.
    const result = typeParameters.length > 0 && hasTwin(entity) ? meaningOf(type) : "";
    const template = typeParameters.length > 0 ? `<${typeParameters.length}>${result}` : "";
    return `(${types.join()})${qualifiersOf(construct)}${template}`;
  }

  /** A number, if it can be worked out from the constants that it names. */
  #valueOf(entity: Entity, depth: number): string | undefined {
    const { construct } = entity;
    const written = construct.attributes.number ?? construct.attributes.value;
    if (written === undefined || depth > LIMITS.nesting || this.#values.has(construct))
      return this.#values.get(construct);
    // A value may lead back to itself.
    this.#values.set(construct, undefined);
    const names = new Map<string, Integer>();
    for (const name of written.match(/\b[A-Za-z_]\w*(?:::\w+)*/g) ?? []) {
      const [constant, ...others] = this.scopes.find(name.split("::"), entity);
      const value =
        constant?.construct.name === "const" && others.length === 0 ? this.#valueOf(constant, depth + 1) : "";
      names.set(name, integerOf(value ?? "", new Map()));
    }
    this.#values.set(construct, integerOf(written, names)?.toString() ?? valueOf(written));
    return this.#values.get(construct);
  }

  #parametersOf(entity: Entity): Parameter[] {
    return structureOf(entity.construct, "arg").map(({ attributes: { name = "", type, default: given } }) => ({
      ...(type === undefined ? {} : { type: this.#types.ofParameter(type, entity) }),
      isVariadic: (type ?? name).endsWith("..."),
      default: given === undefined ? undefined : valueOf(given),
    }));
  }

  /** Read from the signature, as a `typearg` has no kind, and there is none for a parameter without a name. */
  #templateParametersOf(entity: Entity): Parameter[] | undefined {
    const signature = signatureOf(entity.construct);
    if (!/^template\b/.test(signature)) return undefined;
    return listAt(tokensOf(signature), 1).items.map((item) => {
      const equals = item.includes("=") ? item.indexOf("=") : item.length;
      const head = item.slice(0, equals).filter((token) => token !== "...");
      const isType = /^(?:class|typename)$/.test(head[0] ?? "") && head.length <= 2;
      const kind = isType ? "typename" : head[0] === "template" ? "template" : undefined;
      const given = item.slice(equals + 1).join(" ");
      return {
        name: head.at(-1),
        type: kind ? { written: kind, parts: [kind], named: [kind] } : this.#types.ofParameter(head.join(" "), entity),
        isVariadic: item.slice(0, equals).includes("..."),
        default: given === "" ? undefined : isType ? this.#types.of(given, entity).named.join(" ") : valueOf(given),
      };
    });
  }

  #traitsOf(entity: Entity): Set<Trait> {
    const { construct, owner } = entity;
    const traits = new Set<Trait>(MODIFIERS.filter((modifier) => hasModifier(construct, modifier)));
    // Outside a class it only gives the linkage.
    if (!owner) traits.delete("static");
    if (construct.attributes.access === "protected" && entity.kind !== "enumerator") traits.add("protected");
    if ((construct.attributes["callable-view"] ?? construct.attributes.view) === "internal") traits.add("internal");
    if (construct.attributes.scoped) traits.add("scoped");
    if (isOpaque(entity)) traits.add("opaque");
    if (entity.isType && this.#isDefaultConstructible(entity)) traits.add("default-constructible");
    if (!isCallable(construct)) return traits;
    if (isDeleted(construct)) traits.add("deleted");
    if (/\bnoexcept\b(?! ?\((?!true\)))|\bthrow ?\(\)/.test(signatureOf(construct))) traits.add("noexcept");
    if (hasModifier(construct, "abstract")) traits.add("pure");
    if (this.#overrides(entity)) traits.add("override");
    if (traits.has("override") || hasModifier(construct, "virtual")) traits.add("virtual");
    if (this.#isImplicit(entity)) traits.add("implicit");
    return traits;
  }

  #overrides(member: Entity): boolean {
    const { construct, owner, name } = member;
    if (hasModifier(construct, "override")) return true;
    return (owner ? this.scopes.ancestorsOf(owner) : []).some(({ path }) =>
      path
        .at(name)
        .some(
          (each) => hasModifier(each.construct, "virtual") && this.#memberKeyOf(each) === this.#memberKeyOf(member),
        ),
    );
  }

  #isImplicit(member: Entity): boolean {
    const { owner, name, kind, parameterTypes, typeParameters } = member;
    if (kind === "destructor" || (name === CONSTRUCTOR && parameterTypes.length === 0)) return true;
    if ((name !== CONSTRUCTOR && name !== "operator=") || parameterTypes.length !== 1 || typeParameters.length > 0)
      return false;
    const { parts } = asValue(this.#types.of(parameterTypes[0] ?? "", member));
    return parts[0] === owner?.path.text && parts.slice(1).every((part) => part.startsWith("&"));
  }

  #isDefaultConstructible(type: Entity): boolean {
    const constructors = type.path.at(CONSTRUCTOR).filter(({ owner }) => owner?.construct === type.construct);
    const takesNothing = ({ construct }: Entity): boolean =>
      construct.attributes.access !== "private" &&
      !isDeleted(construct) &&
      structureOf(construct, "arg").every(({ attributes }) => attributes.default ?? attributes.type?.endsWith("..."));
    return constructors.length === 0 || constructors.some(takesNothing);
  }

  #basesOf(type: Entity): Base[] {
    return lineageOf(type, this.scopes).flatMap(({ ancestor, type: base }) => {
      if (!ancestor) return [];
      const { title, givesMembers } = ancestor;
      const meaning = textOfType(this.#types.of(title, type));
      const key = base ? base.path.text + (/<.*/s.exec(meaning)?.[0] ?? "") : meaning;
      return { title, key, isPublic: givesMembers !== false, isKnown: !key.startsWith("?") };
    });
  }

  #membersOf({ construct, declaration }: Entity): Entity[] {
    const within = (holder: Element): Element[] =>
      holder.children.filter(isConstruct).flatMap((child) => (child.name === "section" ? within(child) : child));
    return within(construct)
      .filter(isCallable)
      .map((member) => this.scopes.entityOf({ ...declaration, construct: member, parent: declaration }));
  }
}

function hasTwin({ construct, path, looseSignature, typeParameters }: Entity): boolean {
  return path.entities
    .slice(0, MOST_OVERLOADS)
    .some(
      (other) =>
        other.construct !== construct &&
        other.looseSignature === looseSignature &&
        other.typeParameters.length === typeParameters.length,
    );
}

function formOf(entity: Entity): NativeShape["form"] {
  if (isOpaque(entity)) return "class";
  const own = OWN_FORMS.find((form) => form === entity.kind);
  return own ?? (entity.isType ? "class" : isCallable(entity.construct) ? "function" : "variable");
}
