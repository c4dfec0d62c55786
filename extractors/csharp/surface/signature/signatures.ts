/** Writes a declaration as its caller sees it: its attributes a line each, then all the rest on one. */
import { type Declaration, type Element, type Node, structureOf, textOf } from "../../../../src/plugin.js";
import { hasModifier } from "../../../dotnet/constructs.js";
import type { DeclaredWorld } from "../../../dotnet/declared.js";
import { mayHaveAlias, withoutAliases } from "../../binding/aliases.js";
import type { Binder } from "../../binding/binder.js";
import { type Sites, constraintsOf } from "../../binding/sites.js";
import { RESERVED_WORDS } from "../../words.js";
import type { Constants } from "../constants/constants.js";
import { type CodeAttributes, mayBindCaller } from "./attributes.js";
import { callersBases } from "./bases.js";
import { callersAccessors, callersModifiers, mayHaveOtherModifiers } from "./modifiers.js";
import type { Parts } from "./parts.js";

const RESERVED = new Set(RESERVED_WORDS.split(/\s+/));
const PLAIN_DEFAULT = /^(?:null|default|true|false|-?\d+)$/;

export class Signatures {
  /** By the list of its parts, each of which asks. */
  readonly #ofPartialTypes = new WeakMap<readonly Declaration[], string>();

  constructor(
    private readonly world: DeclaredWorld,
    private readonly sites: Sites,
    private readonly binder: Binder,
    private readonly parts: Parts,
    private readonly constants: Constants,
    private readonly attributes: CodeAttributes,
  ) {}

  /** Undefined where the signature as written will do. */
  of(declaration: Declaration): string | undefined {
    if (!this.#mayDiffer(declaration)) return undefined;
    const parts = this.parts.of(declaration);
    const [first] = parts;
    if (!first || parts.length === 1 || declaration.construct.name !== "class") return this.#write(declaration, parts);
    const signature = this.#ofPartialTypes.get(parts) ?? this.#write(first, parts);
    this.#ofPartialTypes.set(parts, signature);
    return signature;
  }

  #write(declaration: Declaration, parts: readonly Declaration[]): string {
    // A partial member's defaults are those of the part without a body, and one part of a type may have parameters.
    const leading =
      parts.find(({ construct }) => construct.attributes.body !== "true" && structureOf(construct, "arg").length > 0) ??
      declaration;
    const words = [
      ...callersModifiers(parts.map(({ construct }) => construct)),
      this.#core(leading),
      ...this.#constraints(parts),
    ];
    const attributes = this.attributes.binding(this.parts.marksOf(declaration));
    return [...attributes.map((attribute) => `[${attribute}]`), words.join(" ")].join("\n");
  }

  #mayDiffer(declaration: Declaration): boolean {
    const { construct } = declaration;
    const { children, attributes } = construct;
    if (construct.name === "const" || attributes.base !== undefined || mayHaveOtherModifiers(construct)) return true;
    for (let index = 0; index < children.length; index++) {
      const child = children[index] as Node;
      if (child.type === "text" || child.data) continue;
      const { name } = child;
      if (name === "arg" && !PLAIN_DEFAULT.test(child.attributes.default ?? "null")) return true;
      if (name === "arg-attributes" || (name === "attribute" && mayBindCaller(child))) return true;
      if (name !== "decl") continue;
      const written = textOf(child);
      if (written.includes("\n") || mayHaveAlias(written, this.sites.of(declaration))) return true;
    }
    return false;
  }

  /** What stands between the modifiers and the constraints. */
  #core(declaration: Declaration): string {
    const { construct } = declaration;
    const { kind, name = "", type: writtenType = "", interface: implemented } = construct.attributes;
    const type = this.#type(writtenType, declaration);
    const qualifier = implemented === undefined ? "" : `${this.#type(implemented, declaration)}.`;
    const path = qualifier + escaped(name) + typeParametersOf(construct);
    const parameters = this.#parameters(declaration);
    switch (kind) {
      case "method":
        return `${type} ${path}(${parameters})`;
      case "delegate":
        return `delegate ${type} ${path}(${parameters})`;
      case "constructor":
      case "finalizer":
        return `${path}(${parameters})`;
      case "extension":
        return `extension${typeParametersOf(construct)}(${parameters})`;
      case "operator": {
        const [, conversion, keyword] = /^(implicit|explicit) (.*)/.exec(name) ?? [];
        return `${conversion ? `${conversion} ${qualifier}${keyword} ${type}` : `${type} ${path}`}(${parameters})`;
      }
      case "property":
        return `${type} ${path} ${accessorsOf(construct)}`;
      case "indexer":
        return `${type} ${qualifier}this[${parameters}] ${accessorsOf(construct)}`;
      case "event":
        return `event ${type} ${path}`;
      case "field":
        return `${type} ${path}${hasModifier(construct, "fixed") ? this.#bufferSize(declaration) : ""}`;
      case "constant":
      case "enumerator": {
        const value = this.constants.codeOf(declaration);
        return `${type} ${path}`.trimStart() + (value === undefined ? "" : ` = ${value}`);
      }
      default:
        return `${kind} ${path}${parameters && `(${parameters})`}${this.#baseList(construct)}`;
    }
  }

  #type(written: string, declaration: Declaration): string {
    return withoutAliases(written, this.sites.of(declaration), this.binder);
  }

  #parameters(declaration: Declaration): string {
    const args = structureOf(declaration.construct, "arg");
    if (args.length === 0) return "";
    const site = this.sites.of(declaration);
    const marks = this.parts.parameterMarksOf(declaration);
    const parameters = args.map(({ attributes }) => {
      const { name = "", type = "", modifiers, default: byDefault } = attributes;
      const shown = this.attributes.binding(marks.get(name) ?? []);
      const words = [
        shown.length > 0 && `[${shown.join(", ")}]`,
        modifiers,
        withoutAliases(type, site, this.binder),
        escaped(name),
      ];
      if (byDefault !== undefined) words.push("=", this.constants.forCaller(byDefault, site, type));
      return words.filter(Boolean).join(" ");
    });
    return parameters.join(", ");
  }

  #bufferSize(declaration: Declaration): string {
    const written = writtenOf(declaration.construct);
    const size = written.slice(written.lastIndexOf("[") + 1, -1);
    return `[${this.constants.forCaller(size, this.sites.of(declaration), "int")}]`;
  }

  #baseList(construct: Element): string {
    const type = this.world.types.get(construct);
    const bases = type ? callersBases(type, this.sites, this.binder) : [];
    return bases.length === 0 ? "" : ` : ${bases.join(", ")}`;
  }

  /** The parts that have any all have the same. */
  #constraints(parts: readonly Declaration[]): string[] {
    const clausesOf = (part: Declaration): string[] =>
      structureOf(part.construct, "typearg").flatMap((typearg) => {
        const constraints = constraintsOf(typearg).map((constraint) => this.#type(constraint, part));
        const name = escaped(typearg.attributes.name ?? "");
        return constraints.length === 0 ? [] : `where ${name} : ${constraints.join(", ")}`;
      });
    return parts.map(clausesOf).find((clauses) => clauses.length > 0) ?? [];
  }
}

function escaped(name: string): string {
  return RESERVED.has(name) ? `@${name}` : name;
}

function writtenOf(construct: Element): string {
  return textOf(structureOf(construct, "decl"));
}

/** Their variance is only in the signature as written. */
function typeParametersOf(construct: Element): string {
  const names = structureOf(construct, "typearg").map(({ attributes }) => escaped(attributes.name ?? ""));
  if (names.length === 0) return "";
  const variants = construct.name === "class" ? writtenOf(construct).match(/\b(?:in|out) [^\s,<>]+(?=[,>])/g) : null;
  return `<${names.map((name) => variants?.find((variant) => variant.endsWith(` ${name}`)) ?? name).join(", ")}>`;
}

function accessorsOf(construct: Element): string {
  return ["{", ...callersAccessors(construct).map((accessor) => `${accessor};`), "}"].join(" ");
}
