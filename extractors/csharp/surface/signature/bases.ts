/** A type's base list as a caller sees it. */
import type { Declaration } from "../../../../src/plugin.js";
import type { DeclaredType } from "../../../dotnet/declared.js";
import { displaySignature } from "../../../dotnet/display.js";
import { joinSignature, substitute } from "../../../dotnet/ids.js";
import type { Universe } from "../../../dotnet/universe.js";
import { withoutAliases } from "../../binding/aliases.js";
import type { Binder } from "../../binding/binder.js";
import { basesOf } from "../../binding/partials.js";
import type { Inside, Sites } from "../../binding/sites.js";

/** Those of all its parts, the class first. An internal interface gives way to the public ones that it extends. */
export function callersBases(type: DeclaredType, sites: Sites, binder: Binder): string[] {
  const { universe } = sites.of(type.parts[0] as Declaration);
  // How each is written, by its signature.
  const bases = new Map<string, string | undefined>();
  for (const part of type.parts) {
    const site = sites.ofBaseList(part, type);
    for (const written of basesOf(part.construct)) {
      const { signature } = binder.bindText(written, site);
      if (!bases.has(signature)) bases.set(signature, withoutAliases(written, site, binder));
    }
  }
  const isShown = (signature: string): boolean => !type.isExported || isReachable(signature, universe);
  for (const internal of [...bases.keys()].filter((signature) => !isShown(signature))) {
    for (const signature of interfacesOf(internal, universe))
      if (!bases.has(signature)) bases.set(signature, undefined);
  }
  const shown: string[] = [];
  const baseClass = type.kind === "class" ? type.bases()[0] : undefined;
  bases.forEach((written, signature) => {
    if (!isShown(signature)) return;
    const text = written ?? displaySignature(signature, { ofType: typeParametersOf(sites.insideOf(type)) });
    if (signature === baseClass) shown.unshift(text);
    else shown.push(text);
  });
  return shown;
}

function interfacesOf(signature: string, universe: Universe): string[] {
  const type = universe.construct(signature);
  if (!type) return [];
  return universe
    .ancestorsOf(type.symbol)
    .filter(({ symbol }) => symbol.kind === "interface")
    .map(({ symbol, args }) => substitute(joinSignature(symbol.definition, args), type.args));
}

/** Whether another assembly can name a type and all its arguments. */
function isReachable(signature: string, universe: Universe): boolean {
  const type = universe.construct(signature.replace(/\[[0:,]*\]$/, ""));
  return !type || (type.symbol.isExported && type.args.every((arg) => isReachable(arg, universe)));
}

function typeParametersOf({ outer, typeParameters }: Inside): string[] {
  return [...(outer ? typeParametersOf(outer) : []), ...typeParameters.keys()];
}
