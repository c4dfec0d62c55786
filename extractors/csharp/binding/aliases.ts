/** Writes a type without its using aliases, which mean nothing outside their file or project. */
import { KEYWORDS } from "../../dotnet/display.js";
import { WORD } from "../words.js";
import type { Binder } from "./binder.js";
import { NO_ARGUMENTS } from "./meanings.js";
import type { Use } from "./mentions.js";
import type { AliasTarget, Scope, Site } from "./sites.js";

/** A word that starts a name. One that follows a whole type is the name of a tuple's element. */
const FIRST_WORDS = new RegExp(String.raw`(?<=^|[<([]|, |\b(?:ref|readonly|in|out) )@?(${WORD})(::|<)?`, "g");
const DOTTED_NAMES = new RegExp(String.raw`(?:global::)?(${WORD}(?:\.${WORD})*)`, "g");

/** `onUse` hears of the types that the aliases bring in. */
export function withoutAliases(type: string, site: Site, binder: Binder, onUse?: (use: Use) => void): string {
  if (!mayHaveAlias(type, site)) return type;
  return type.replace(FIRST_WORDS, (whole, name: string, after: string | undefined) => {
    const target = after === "<" ? undefined : targetOf(name, site, binder, after === "::");
    if (!target) return whole;
    if (onUse) target.uses?.forEach(onUse);
    const expanded = withoutAliases(target.written, target.site, binder, onUse);
    if (target.meaning.is !== "namespace") return withoutNamespaces(expanded, site);
    return target.meaning.signature + (after ? "." : "");
  });
}

/** A quick test that nearly all code fails. */
export function mayHaveAlias(code: string, { scope }: Site): boolean {
  const { aliasNames } = scope;
  for (let index = 0; index < aliasNames.length; index++) if (code.includes(aliasNames[index] as string)) return true;
  return false;
}

/** Undefined also where a nearer type or type parameter has the name, unless it stands before `::`. */
function targetOf(name: string, site: Site, binder: Binder, isQualifier: boolean): AliasTarget | undefined {
  for (let scope: Scope | undefined = site.scope; scope; scope = scope.parent) {
    const target = binder.importsOf(scope, site)?.aliases.get(name);
    if (!target) continue;
    const syntax = { form: "name" as const, alias: undefined, parts: [{ name, args: [] }], mayBeKeyword: false };
    return isQualifier || binder.lookUp(syntax, NO_ARGUMENTS, site) === target.meaning ? target : undefined;
  }
  return undefined;
}

/** An alias has to spell its types out in full. The types around a nested one stay. */
function withoutNamespaces(type: string, { universe }: Site): string {
  return type.replace(DOTTED_NAMES, (_, name: string) => {
    let dot = name.lastIndexOf(".");
    while (dot > 0 && !universe.hasNamespace(name.slice(0, dot), true)) dot = name.lastIndexOf(".", dot - 1);
    return KEYWORDS.get(name) ?? name.slice(dot + 1);
  });
}
