import type { Declaration } from "../../../src/plugin.js";
import { hasModifier } from "../../dotnet/constructs.js";
import type { DeclaredType, DeclaredWorld } from "../../dotnet/declared.js";
import type { Universe } from "../../dotnet/universe.js";
import type { Binder } from "../binding/binder.js";
import type { Sites } from "../binding/sites.js";

/** What the linker knows, for the rules to ask. */
export interface Binding {
  /** Those of C#, in document order. */
  declarations: readonly Declaration[];
  world: DeclaredWorld;
  sites: Sites;
  binder: Binder;
}

export function universeOf({ parts }: DeclaredType, { world }: Binding): Universe {
  return world.universes.get((parts[0] as Declaration).assembly) as Universe;
}

export function isStatic({ parts }: DeclaredType): boolean {
  return parts.some(({ construct }) => hasModifier(construct, "static"));
}
