/** Binds a cref as the compiler does. Unlike code, a cref does not see the members that a type inherits. */
import { type Element, isConstruct, structureOf } from "../../../src/plugin.js";
import { DeclaredType } from "../../dotnet/declared.js";
import { KEYWORD_TYPES, parseId, substitute } from "../../dotnet/ids.js";
import { operatorName } from "../../dotnet/operators.js";
import { overloadsFor, samplesOf, withoutNullableParameters } from "../../dotnet/overloads.js";
import { type Member, memberOf } from "../../dotnet/symbols.js";
import type { Constructed } from "../../dotnet/universe.js";
import type { Binder } from "./binder.js";
import { type Cref, type CrefParameter, parseCref } from "./cref-syntax.js";
import { type Query, asTypeParameter, inScope, inType, queryFor, within } from "./lookup.js";
import { type Meaning, NO_ARGUMENTS, otherMeaning, withArguments } from "./meanings.js";
import type { Scope, Site } from "./sites.js";
import { type TypeSyntax, argumentsIn } from "./type-syntax.js";

interface Members {
  is: "members";
  members: readonly Member[];
  /** Those of their type. */
  args: readonly string[];
}

/** What a name was found to be, before its parameters choose among the overloads. */
type Found = Meaning | Members;

/** The signature of each extension block's receiver. */
type Receivers = ReadonlyMap<Element, string>;

export class Crefs {
  /** By a cref's text. Most repeat, and mostly among the members of one type. */
  readonly #seen = new Map<string, { cref: Cref | undefined; site: Site | undefined; id: string | undefined }>();

  constructor(
    private readonly binder: Binder,
    private readonly receivers: Receivers,
  ) {}

  bind(written: string, site: Site): string | undefined {
    let seen = this.#seen.get(written);
    if (!seen) this.#seen.set(written, (seen = { cref: parseCref(written), site: undefined, id: undefined }));
    if (seen.cref && seen.site !== site) {
      seen.id = new CrefBinder(seen.cref, site, this.binder, this.receivers).bind();
      seen.site = site;
    }
    return seen.id;
  }
}

class CrefBinder {
  /** Names in braces declare type parameters, for use in the parameter list. */
  #declared: Map<string, Meaning> | undefined;

  constructor(
    private readonly cref: Cref,
    private readonly site: Site,
    private readonly binder: Binder,
    private readonly receivers: Receivers,
  ) {}

  bind(): string | undefined {
    const { container, member, extension } = this.cref;
    let holder: Meaning | undefined;
    if (container.parts.length > 0) {
      const args = this.#declare(argumentsIn(container), "#");
      holder = this.binder.lookUp(container, args, this.site, false);
      if (!holder) return undefined;
    } else if (container.alias !== undefined) {
      holder = this.binder.aliased(container.alias, this.site);
    }
    if (extension) return this.#choose(this.#inExtensions(holder));
    const args = member.form === "name" ? this.#declare(member.args, "#") : NO_ARGUMENTS;
    return this.#choose(
      this.#find(holder, args, false) ?? this.#find(holder, args, true) ?? this.#constructorsByName(holder),
    );
  }

  /** Gives each name a signature that no real type has. */
  #declare(names: readonly TypeSyntax[], prefix: string): readonly string[] {
    if (names.length === 0) return NO_ARGUMENTS;
    const declared = (this.#declared ??= new Map(this.site.typeParameters));
    return names.map((syntax, index) => {
      const name = syntax.form === "name" ? (syntax.parts[0]?.name ?? "") : "";
      const signature = prefix === "#" ? `#${name}` : `${prefix}${index}`;
      if (!KEYWORD_TYPES.has(name)) declared.set(name, otherMeaning(signature));
      return signature;
    });
  }

  #find(holder: Meaning | undefined, args: readonly string[], isLenient: boolean): Found | undefined {
    const { member } = this.cref;
    const query = queryFor(this.site.universe, member.form === "name" ? member.name : "", args.length, isLenient);
    if (!holder && KEYWORD_TYPES.has(query.name) && this.cref.container.mayBeKeyword) return this.#keyword(query);
    const found = holder ? this.#within(holder, query) : this.#around(query);
    if (found) return found.is === "members" ? found : withArguments(found, args);
    return !holder && isLenient && /^nu?int$/.test(query.name) ? this.#keyword(query) : undefined;
  }

  #keyword({ name }: Query): Meaning | undefined {
    const { form, alias, mayBeKeyword } = this.cref.container;
    return this.binder.lookUp({ form, alias, parts: [{ name, args: [] }], mayBeKeyword }, NO_ARGUMENTS, this.site);
  }

  #around(query: Query): Found | undefined {
    const { site } = this;
    let found: Found | undefined = asTypeParameter(site.typeParameters, query);
    for (let inside = site.inside; inside && !found; inside = inside.outer)
      found =
        asTypeParameter(inside.typeParameters, query) ??
        inType(site.universe, inside, query, false) ??
        this.#membersOf(inside);
    for (let scope: Scope | undefined = site.scope; scope && !found && query.name !== ""; scope = scope.parent) {
      const imported = this.binder.importsOf(scope, site);
      found =
        inScope(site.universe, scope, imported, query) ??
        imported?.statics.map((type) => this.#membersOf(type)).find(Boolean);
    }
    return found;
  }

  #within(holder: Meaning, query: Query): Found | undefined {
    return (
      within(this.site.universe, holder, query, false) ?? (holder.is === "type" ? this.#membersOf(holder) : undefined)
    );
  }

  #membersOf({ symbol, args }: Constructed): Members | undefined {
    const names = this.#metadataNames();
    let members = symbol.members(names[0] as string);
    for (let index = 1; index < names.length; index++) {
      const more = symbol.members(names[index] as string);
      // The same list as before finds its index of overloads again.
      if (more.length > 0) members = members.concat(more);
    }
    const isFound = members.length > 0 && samplesOf(members).some((member) => this.#fits(member));
    return isFound ? { is: "members", members, args } : undefined;
  }

  #metadataNames(): string[] {
    const { member, parameters } = this.cref;
    if (member.form === "name") return [member.name];
    if (member.form === "indexer") return ["Item", "Chars"];
    return [operatorName(member.symbol, parameters?.length, member.isChecked) ?? ""];
  }

  /** A name without type arguments finds generic methods too. */
  #fits({ kind, arity, parameters }: Member): boolean {
    const { member } = this.cref;
    const isIndexer = kind === "P" && parameters.length > 0;
    if (member.form !== "name") return isIndexer === (member.form === "indexer");
    return !isIndexer && (member.args.length === 0 || member.args.length === arity);
  }

  /** `Box{T}.Box`, and `Box(int)` within `Box<T>`. */
  #constructorsByName(holder: Meaning | undefined): Found | undefined {
    const { member, parameters } = this.cref;
    const type = holder ? holder.is === "type" && holder : parameters && this.site.inside;
    if (!type || member.form !== "name" || member.args.length > 0) return undefined;
    return parseId(`T:${type.symbol.definition}`).name === member.name ? constructorsOf(type) : undefined;
  }

  #inExtensions(holder: Meaning | undefined): Found | undefined {
    const { extension } = this.cref;
    const type = (holder ?? this.site.inside)?.symbol;
    if (!(type instanceof DeclaredType) || !extension) return undefined;
    const args = this.#declare(extension.args, "`");
    const receiver = this.#signatures(extension.receiver).join();
    const members = type.parts
      .flatMap(({ construct }) => structureOf(construct, "section"))
      .filter((block) => this.receivers.get(block) === receiver)
      .flatMap((block) => block.children.filter(isConstruct))
      .map(({ attributes: { id = "" } }) => memberOf(id))
      .filter((member) => this.#metadataNames().includes(member.name) && this.#fits(member));
    return { is: "members", members, args };
  }

  #signatures(parameters: readonly CrefParameter[]): string[] {
    return parameters.map(({ type, isByReference }) => this.#signatureOf(type) + (isByReference ? "@" : ""));
  }

  #signatureOf(type: TypeSyntax): string {
    const { universe, scope, inside, typeParameters } = this.site;
    const site = { universe, scope, inside, typeParameters: this.#declared ?? typeParameters, hasAnnotations: true };
    return this.binder.bind(type, site).signature;
  }

  #choose(found: Found | undefined): string | undefined {
    const { member, parameters } = this.cref;
    if (found?.is === "type")
      return parameters ? this.#overload(constructorsOf(found), true) : `T:${found.symbol.definition}`;
    if (found?.is !== "members") return found?.is === "namespace" && !parameters ? `N:${found.signature}` : undefined;
    if (member.form === "name") this.#declare(member.args, "``");
    return this.#overload(found, false);
  }

  /** With `namesType`, the cref's name and type arguments are not the members' own. */
  #overload({ members, args }: Members, namesType: boolean): string | undefined {
    const { member, parameters } = this.cref;
    const wanted = parameters && this.#signatures(parameters);
    const result = member.form === "operator" && member.result ? this.#signatureOf(member.result) : undefined;
    const isSame = (declared: string | undefined, written: string | undefined): boolean =>
      !declared?.includes("`")
        ? declared === written
        : withoutNullableParameters(substitute(declared, args)) === withoutNullableParameters(written ?? "");
    const candidates = wanted
      ? overloadsFor(members, wanted, args)
      : result === undefined
        ? samplesOf(members)
        : members;
    const matches = candidates.filter(
      (candidate) =>
        (namesType || this.#fits(candidate)) &&
        (result === undefined || isSame(candidate.result, result)) &&
        (!wanted ||
          ((candidate.kind === "M" || candidate.parameters.length > 0) &&
            candidate.parameters.length === wanted.length &&
            candidate.parameters.every((parameter, index) => isSame(parameter, wanted[index])))),
    );
    if (matches.length <= 1) return matches[0]?.id;
    const exact = matches.filter((candidate) =>
      candidate.parameters.every((parameter, index) => !wanted || substitute(parameter, args) === wanted[index]),
    );
    const best = exact.length > 0 ? exact : matches;
    return (best.find(({ arity }) => arity === 0) ?? best[0])?.id;
  }
}

function constructorsOf({ symbol, args }: Constructed): Members {
  return { is: "members", members: symbol.members("#ctor"), args };
}
