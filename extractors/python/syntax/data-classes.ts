/** Marks the fields of dataclasses and attrs classes. Linking makes constructors of them, since bases add theirs. */
import { type Element, element, structureOf } from "../../../src/plugin.js";
import { dotted } from "../names.js";
import { LONGEST_VALUE, type Variable } from "./constructs.js";
import { applicationOf, argumentsOf } from "./expressions.js";
import { unquoted } from "./header.js";

/** Which statements of a class make fields. `either` is the annotated ones, unless a specifier lacks an annotation. */
type Selection = "annotated" | "specified" | "either";

interface DataClass {
  library: "dataclasses" | "attrs";
  selection: Selection;
  options: Map<string, string>;
  variables: { construct: Element; variable: Variable }[];
  /** Fields whose default a method works out. */
  computed: Set<string>;
}

const DECORATORS: [RegExp, DataClass["library"], Selection][] = [
  [/^attrs?\.(define|frozen|mutable)$/, "attrs", "either"],
  [/^attrs?\.dataclass$/, "attrs", "annotated"],
  [/^attr\.(s|attributes)$|(^|\.)attrs$/, "attrs", "specified"],
  [/(^|\.)dataclass$/, "dataclasses", "annotated"],
];
const SPECIFIER = /(^|\.)(field|Field|attrib)$|^attr\.(ib|attr)$/;
const SELECTIONS = new Map<string | undefined, Selection>([
  ["True", "annotated"],
  ["False", "specified"],
]);

export class DataClasses {
  readonly #classes = new Map<Element, DataClass>();
  /** The full names of what the file imports. */
  readonly #imported = new Map<string, string>();

  addImport({ attributes: { from, name = "", alias = name } }: Element): void {
    this.#imported.set(alias, dotted(from, name));
  }

  addClass(construct: Element, decorators: readonly string[]): void {
    for (const decorator of decorators) {
      const call = applicationOf(decorator.slice(1));
      const name = this.#fullName(call.name);
      const known = DECORATORS.find(([pattern]) => pattern.test(name));
      if (!known) continue;
      const options = argumentsOf(call);
      const selection = SELECTIONS.get(options.get("auto_attribs")) ?? known[2];
      this.#classes.set(construct, { library: known[1], selection, options, variables: [], computed: new Set() });
    }
  }

  addVariable(owner: Element, construct: Element, variable: Variable): void {
    this.#classes.get(owner)?.variables.push({ construct, variable });
  }

  addMethod(owner: Element, decorators: readonly string[]): void {
    for (const decorator of decorators)
      if (decorator.endsWith(".default"))
        this.#classes.get(owner)?.computed.add(decorator.slice(1, -".default".length));
  }

  /** To be called at the end of the file. */
  mark(): void {
    for (const [construct, dataClass] of this.#classes) {
      construct.attributes.fields = dataClass.library;
      this.#markFields(dataClass);
      if (dataClass.options.get("init") === "False" || structureOf(construct, "ctor").length > 0) continue;
      const { linenum } = construct.attributes;
      construct.children.push(element("ctor", { name: "__init__", implied: "true", linenum }));
    }
  }

  #markFields({ library, selection, options, variables, computed }: DataClass): void {
    const fields = variables.map((each) => ({ ...each, specifier: this.#specifierOf(each.variable.value) }));
    const needsSpecifier =
      selection === "specified" ||
      (selection === "either" && fields.some(({ variable, specifier }) => specifier && !variable.type));
    let keywordOnly = options.get("kw_only");

    for (const { construct, variable, specifier } of fields) {
      if (needsSpecifier ? !specifier : !variable.type) continue;
      const { attributes } = construct;
      const annotation = applicationOf(variable.type ?? "");
      const marker = this.#fullName(annotation.name).split(".").at(-1);
      if (marker === "KW_ONLY") keywordOnly = "True";
      else if (marker === "ClassVar" || specifier?.get("init") === "False") attributes.init = "none";
      else {
        attributes.init = (specifier?.get("kw_only") ?? keywordOnly) === "True" ? "keyword" : "positional";
        const name =
          library === "attrs" ? (unquoted(specifier?.get("alias")) ?? variable.name.replace(/^_+/, "")) : undefined;
        // A converter takes something else than the field holds.
        const type = specifier?.has("converter")
          ? undefined
          : marker === "InitVar"
            ? annotation.items[0]
            : (variable.type ?? specifier?.get("type"));
        const value = computed.has(variable.name) ? "..." : this.#defaultOf(variable.value, specifier);
        if (name !== undefined) attributes["init-name"] = name;
        if (type !== undefined) attributes["init-type"] = unquoted(type);
        if (value !== undefined)
          attributes["init-default"] = value.length > LONGEST_VALUE || value.includes("\n") ? "..." : value;
      }
    }
  }

  /** The arguments of a value such as `field(…)`. */
  #specifierOf(value: string | undefined): Map<string, string> | undefined {
    if (!value?.endsWith(")")) return undefined;
    const call = applicationOf(value);
    return SPECIFIER.test(this.#fullName(call.name)) ? argumentsOf(call) : undefined;
  }

  #defaultOf(written: string | undefined, specifier: Map<string, string> | undefined): string | undefined {
    const factory = specifier?.get("default_factory") ?? specifier?.get("factory");
    if (factory !== undefined) return resultOf(factory);
    const value = specifier ? (specifier.get("default") ?? specifier.get("0")) : written;
    // To Pydantic, `Field(...)` is a required field.
    if (value === undefined || (specifier && value === "...")) return undefined;
    const call = applicationOf(value);
    if (!/^attrs?\.Factory$/.test(this.#fullName(call.name))) return value;
    const given = argumentsOf(call);
    return given.get("takes_self") === "True" ? "..." : resultOf(given.get("factory") ?? given.get("0") ?? "");
  }

  #fullName(name: string): string {
    return name.replace(/^[^.]+/, (head) => this.#imported.get(head) ?? head);
  }
}

/** The expression for what a factory gives. */
function resultOf(factory: string): string {
  return /^lambda ?: ?(.*)/s.exec(factory)?.[1] ?? (/^lambda\b/.test(factory) ? "..." : `${factory}()`);
}
