/** What the source says of the types that operations send: their properties as serialisers see them, and their values. */
import { type Element, addTo, elementsOf, isConstruct, structureOf, withoutIncludes } from "../../src/plugin.js";
import { commonMark } from "./commonmark.js";
import { idOf, named, tagsOf } from "./tags.js";
import { type Type, parseSignature } from "./types.js";

export interface Property {
  /** Its name in JSON. */
  name: string;
  type: Type;
  isRequired: boolean;
  description: string;
}

const membersOf = (type: Element): Element[] =>
  type.children.filter(isConstruct).flatMap((member) => (member.name === "section" ? membersOf(member) : [member]));

function marksOf(construct: Element, ...names: string[]): Element[] {
  return structureOf(construct, "attribute").filter(({ attributes }) => names.includes(attributes.name ?? ""));
}

/** The argument of a name, or with `undefined` among the names, the first that has none. */
function argumentOf(marks: readonly Element[], ...names: (string | undefined)[]): Element | undefined {
  return marks.flatMap((mark) => elementsOf(mark)).find(({ attributes }) => names.includes(attributes.name));
}

export class Contracts {
  readonly #byId = new Map<string, Element[]>();

  constructor(
    linked: Element,
    private readonly isCamelCase: boolean,
  ) {
    const add = (parent: Element): void => {
      for (const construct of parent.children.filter(isConstruct)) {
        // A compiler's XML file has the same IDs, but knows nothing of the code.
        if (construct.attributes.access !== undefined) addTo(this.#byId, construct.attributes.id ?? "", construct);
        add(construct);
      }
    };
    [linked, ...structureOf(linked, "referenced")]
      .flatMap((holder) => structureOf(holder, "assembly"))
      .flatMap((assembly) => structureOf(assembly, "file"))
      .forEach(add);
  }

  /** Several for a partial type; none for one outside the sources. */
  partsOf({ definition }: Type): Element[] {
    return this.#byId.get(`T:${definition}`) ?? [];
  }

  /** The value of a constant or a static read-only string; undefined unless it is a literal. */
  valueOf(id: string | undefined): string | undefined {
    const { text, value } = this.#byId.get(id ?? "")?.[0]?.attributes ?? {};
    return (
      text ??
      (/^(-?[\d.]+[fdmlu]*|true|false)$/i.test(value ?? "") ? value?.replace(/(?<=\d)[fdmlu]+$/i, "") : undefined)
    );
  }

  /** Whether an ID is that of a field or property in the sources whose value takes running its code. */
  isComputed(id: string | undefined): boolean {
    return /^[FP]:/.test(id ?? "") && this.#byId.has(id ?? "") && this.valueOf(id) === undefined;
  }

  descriptionOf(type: Type): string {
    return (
      this.partsOf(type)
        .map((part) => this.#summaryOf(part, new Set()))
        .find(Boolean) ?? ""
    );
  }

  /** The names that are sent. By numeric value, where all values are plain numbers. */
  enumeratorsOf(type: Type): string[] {
    const all = this.partsOf(type)
      .flatMap(membersOf)
      .map((member) => ({ name: wireNameOf(member), value: Number(member.attributes.value) }));
    return (all.some(({ value }) => Number.isNaN(value)) ? all : all.sort((a, b) => a.value - b.value)).map(
      ({ name }) => name,
    );
  }

  /** The type and all that it derives from, nearest first. */
  lineageOf(type: Type, seen = new Set<string>()): Type[] {
    if (seen.has(type.definition)) return [];
    seen.add(type.definition);
    const bases = this.partsOf(type)[0]?.attributes["base-types"]?.split(" ") ?? [];
    return [type, ...bases.flatMap((base) => this.lineageOf(parseSignature(base, type.args), seen))];
  }

  /** Its own first. A property hides those of its name further up, even if it is ignored itself. */
  propertiesOf(type: Type): Property[] {
    const isInterface = (each: Type): boolean => this.partsOf(each)[0]?.attributes.kind === "interface";
    const owners = this.lineageOf(type).filter((each) => isInterface(each) === isInterface(type));
    const objectMarks = owners.flatMap((owner) => this.partsOf(owner)).flatMap((part) => marksOf(part, "JsonObject"));
    const isCamelCase =
      this.isCamelCase ||
      objectMarks.some((mark) => elementsOf(mark).some(({ attributes }) => attributes.code?.includes("CamelCase")));
    const hidden = new Set<string | undefined>();
    return owners.flatMap((owner) =>
      this.partsOf(owner)
        .flatMap(membersOf)
        .flatMap((construct): Property[] => {
          if (!isData(construct) || hidden.has(construct.attributes.name)) return [];
          hidden.add(construct.attributes.name);
          const name = this.#statedName(construct) ?? construct.attributes.name ?? "";
          const property = {
            name: isCamelCase ? name.charAt(0).toLowerCase() + name.slice(1) : name,
            type: parseSignature(construct.attributes["value-type"] ?? "", owner.args),
            isRequired: isRequired(construct),
            description: this.#summaryOf(construct, new Set()),
          };
          return isIgnored(construct) ? [] : [property];
        }),
    );
  }

  #statedName(construct: Element): string | undefined {
    const json = marksOf(construct, "JsonProperty", "JsonPropertyName");
    const argument =
      json.length > 0
        ? argumentOf(json, undefined, "PropertyName", "propertyName", "name")
        : argumentOf(marksOf(construct, "DataMember"), "Name");
    return argument?.attributes.text;
  }

  #summaryOf(construct: Element, seen: Set<Element>): string {
    const tags = tagsOf(construct);
    const [own, [inheritdoc]] = [named(tags, "summary"), named(tags, "inheritdoc")];
    const text = commonMark(
      own.length > 0 ? own : withoutIncludes(construct.children).filter((node) => node.type === "text"),
    );
    const source = this.#byId.get((inheritdoc && idOf(inheritdoc)) ?? construct.attributes.inherits ?? "")?.[0];
    return text === "" && source && !seen.has(source) ? this.#summaryOf(source, seen.add(construct)) : text;
  }
}

function wireNameOf(enumerator: Element): string {
  const stated =
    argumentOf(marksOf(enumerator, "JsonStringEnumMemberName"), undefined, "name") ??
    argumentOf(marksOf(enumerator, "EnumMember"), "Value");
  return stated?.attributes.text ?? enumerator.attributes.name ?? "";
}

function isData({ attributes: { kind, access, modifiers = "", accessors = "" } }: Element): boolean {
  return (
    kind === "property" &&
    access === "public" &&
    !/\bstatic\b/.test(modifiers) &&
    accessors.split(",").some((accessor) => /^(readonly )?get$/.test(accessor))
  );
}

/** System.Text.Json's `JsonIgnore` with a condition still writes the property at times. */
function isIgnored(construct: Element): boolean {
  const marks = marksOf(construct, "JsonIgnore", "IgnoreDataMember", "JsonExtensionData");
  return marks.some((mark) => /Always$/.test(argumentOf([mark], "Condition")?.attributes.code ?? "Always"));
}

function isRequired(construct: Element): boolean {
  return (
    /\brequired\b/.test(construct.attributes.modifiers ?? "") ||
    marksOf(construct, "JsonRequired").length > 0 ||
    /(Always|AllowNull)$/.test(argumentOf(marksOf(construct, "JsonProperty"), "Required")?.attributes.code ?? "") ||
    argumentOf(marksOf(construct, "DataMember"), "IsRequired")?.attributes.code === "true"
  );
}
