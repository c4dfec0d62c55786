import type { DeclaredWorld } from "../../dotnet/declared.js";
import type { Binder } from "../binding/binder.js";
import type { Sites } from "../binding/sites.js";

/** What the linker knows, for the rules to ask. */
export interface Binding {
  world: DeclaredWorld;
  sites: Sites;
  binder: Binder;
}
