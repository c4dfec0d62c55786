/** C#'s surface rules for single declarations: signatures, values and attributes. */
import type { Declaration, SurfaceRules } from "../../../../src/plugin.js";
import type { DeclaredWorld } from "../../../dotnet/declared.js";
import type { Binder } from "../../binding/binder.js";
import type { Sites } from "../../binding/sites.js";
import { Constants } from "../constants/constants.js";
import { CodeAttributes } from "./attributes.js";
import { Parts } from "./parts.js";
import { Signatures } from "./signatures.js";

export function signatureRules(world: DeclaredWorld, sites: Sites, binder: Binder): SurfaceRules {
  const parts = new Parts(sites);
  const constants = new Constants(sites, binder);
  const attributes = new CodeAttributes(binder, constants);
  const signatures = new Signatures(world, sites, binder, parts, constants, attributes);
  return {
    signature: (declaration) => (isCode(declaration) ? signatures.of(declaration) : undefined),
    value: (declaration) =>
      declaration.construct.name === "const" && isCode(declaration) ? constants.codeOf(declaration) : undefined,
    isHidden: (declaration) => parts.marksOf(declaration).some((mark) => attributes.hidesFromEditors(mark)),
    // A pattern may leave out the suffix, as code does.
    attributesOf: (declaration) =>
      parts.marksOf(declaration).flatMap((mark) => {
        const name = attributes.nameOf(mark);
        return name.endsWith("Attribute") ? [name, name.slice(0, -"Attribute".length)] : name;
      }),
  };
}

/** What generic tags add is no declaration of C#. */
function isCode({ construct }: Declaration): boolean {
  return construct.attributes.access !== undefined;
}
