/** Tells `inheritdoc` what the type parameters of an heir's ancestors stand for there. */
import { type Element, element, structureOf } from "../../../src/plugin.js";
import { DeclaredType } from "../../dotnet/declared.js";
import { displaySignature } from "../../dotnet/display.js";
import type { Constructed, Universe } from "../../dotnet/universe.js";

/** A `type-argument` for each parameter of the ancestor. Only one in the sources has names for them. */
export function typeArgumentsOf({ symbol, args }: Constructed, heir: DeclaredType, universe: Universe): Element[] {
  if (args.length === 0 || !(symbol instanceof DeclaredType)) return [];
  const ofType = typeParametersOf(heir);
  return typeParametersOf(symbol).flatMap((name, index) => {
    const signature = args[index];
    if (signature === undefined) return [];
    const isPlainType = !/[`{[*]/.test(signature) && universe.construct(signature) !== undefined;
    return element("type-argument", {
      of: `T:${symbol.definition}`,
      name,
      title: displaySignature(signature, { ofType }),
      target: isPlainType ? `T:${signature}` : undefined,
    });
  });
}

/** Those of the types around it come first. */
function typeParametersOf({ outer, parts: [part] }: DeclaredType): string[] {
  const own = part ? structureOf(part.construct, "typearg").map(({ attributes }) => attributes.name ?? "") : [];
  return outer ? typeParametersOf(outer).concat(own) : own;
}
