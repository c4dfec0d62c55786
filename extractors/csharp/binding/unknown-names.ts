/** Tells a name that a missing package or project may declare from one that is wrong. */
import type { Declaration, Report } from "../../../src/plugin.js";
import { type Absence, Absences } from "../../dotnet/absences.js";
import type { DeclaredWorld } from "../../dotnet/declared.js";
import { frameworkTypeNames } from "../../dotnet/framework.js";
import { type Binder, BoundType } from "./binder.js";
import { type Cref, parseCref } from "./cref-syntax.js";
import type { Scope, Site, Sites } from "./sites.js";
import type { NameSyntax } from "./type-syntax.js";

type Shortfall = Absence & { name: string };

export interface Explanation {
  part: string;
  neighbours: string[];
  shortfall?: Shortfall;
}

export class UnknownNames {
  /** For the types in signatures. */
  readonly shortfalls: Shortfall[] = [];
  readonly #absences: Absences;
  /** Code compiles, so a name that a signature has is no slip. */
  readonly #inSignatures = new Set<string>();
  readonly #reported = new Set<string>();
  #declaredNames: string[] | undefined;

  constructor(
    private readonly world: DeclaredWorld,
    private readonly sites: Sites,
    private readonly binder: Binder,
    private readonly report: Report,
  ) {
    this.#absences = new Absences([...world.universes.keys()]);
  }

  /** A type in a signature. It is reported only if it affects the output. */
  addType(name: string, declaration: Declaration, isShown: boolean): void {
    this.#inSignatures.add(name);
    if (!isShown || this.#reported.has(name)) return;
    this.#reported.add(name);
    const absence = this.#absenceFor(name, declaration);
    if (absence) return void this.shortfalls.push({ ...absence, name });
    const message = `the type ${name} is not in the sources, the framework, a restored package or a --reference file; it is shown as written`;
    this.report("warning", "unknown-type", message, {
      file: declaration.file.attributes.name,
      line: Number(declaration.construct.attributes.linenum),
    });
  }

  /** The world has more types now. */
  forgetNames(): void {
    this.#declaredNames = undefined;
  }

  /** Undefined if the cref is malformed, or asks a known type for what it does not have. */
  explain(written: string, from: Declaration, exists: (name: string) => boolean): Explanation | undefined {
    const cref = parseCref(written);
    if (!cref) return undefined;
    const site = this.sites.of(from);
    const stem = written.replace(/\(.*/s, "");
    const name = stem !== written && exists(stem) ? this.#unknownParameter(cref, site) : this.#unknownStart(cref, site);
    if (name === undefined) return undefined;
    const part = name.slice(name.lastIndexOf(".") + 1);
    const absence = this.#absenceFor(name, from);
    return {
      part,
      neighbours: this.#inSignatures.has(name) ? [] : this.#neighboursOf(part, site),
      ...(absence && this.#mayBeOutside(name, from) && { shortfall: { ...absence, name } }),
    };
  }

  /** The cref up to its first part that means nothing, unless a type comes before that. */
  #unknownStart({ container, member }: Cref, site: Site): string | undefined {
    const parts = member.form === "name" ? [...container.parts, member] : container.parts;
    for (let count = 1; count <= parts.length; count++) {
      const start: NameSyntax = { ...container, parts: parts.slice(0, count) };
      const args = start.parts.flatMap((part) => part.args.map(() => ""));
      const meaning = this.binder.lookUp(start, args, site, false);
      if (meaning?.is === "type") return undefined;
      if (meaning?.is !== "namespace") return start.parts.map(({ name }) => name).join(".");
    }
    return undefined;
  }

  #unknownParameter({ container, member, parameters = [] }: Cref, site: Site): string | undefined {
    const found = new BoundType(undefined, site.universe, true);
    for (const { type } of parameters) this.binder.bind(type, site, found);
    const typeParameters = [...container.parts, ...(member.form === "name" ? [member] : [])]
      .flatMap(({ args }) => args)
      .map((arg) => (arg.form === "name" ? arg.parts[0]?.name : undefined));
    return found.unknown?.find((name) => !typeParameters.includes(name));
  }

  #absenceFor(name: string, from: Declaration): Absence | undefined {
    const { assembly } = from;
    if (!this.#absences.any(assembly)) return undefined;
    const { unknown, known } = this.#namespacesAt(this.sites.of(from));
    return (
      this.#absences.namedLike([name, ...unknown], assembly) ??
      this.#absences.namedLike(known, assembly) ??
      this.#absences.any(assembly)
    );
  }

  /** Many projects lack only analysers and build tools, which must not excuse every wrong cref. */
  #mayBeOutside(name: string, from: Declaration): boolean {
    const { unknown, known } = this.#namespacesAt(this.sites.of(from));
    return (
      unknown.length > 0 ||
      this.#inSignatures.has(name) ||
      this.#absences.namedLike([name, ...known], from.assembly) !== undefined
    );
  }

  /** Those around a site and in its usings, by whether the run has them. */
  #namespacesAt(site: Site): { known: string[]; unknown: string[] } {
    const known = [site.scope.namespace];
    const unknown: string[] = [];
    for (let scope: Scope | undefined = site.scope; scope; scope = scope.parent) {
      for (const { name = "" } of scope.imports) {
        const isKnown = this.binder.bindText(name, site).unknown === undefined;
        (isKnown ? known : unknown).push(name.replace(/^global::/, ""));
      }
    }
    return { known, unknown };
  }

  /** The types that start with the same letter, and the members of the types around the site. */
  #neighboursOf(part: string, site: Site): string[] {
    const initial = part.charAt(0).toUpperCase();
    this.#declaredNames ??= [...new Set([...this.world.types.keys()].map(({ attributes }) => attributes.name ?? ""))];
    const names = this.#declaredNames.filter((name) => name.startsWith(initial)).concat(frameworkTypeNames(initial));
    for (let inside = site.inside; inside; inside = inside.outer) {
      for (const member of inside.symbol.parts.flatMap(({ construct }) => construct.children)) {
        if (member.type === "text" || member.attributes.id === undefined) continue;
        // A private field is often named after its type.
        if (member.attributes.access !== "private") names.push(member.attributes.name ?? "");
      }
    }
    return names;
  }
}
