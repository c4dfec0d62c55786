/** Tells a name that may exist beyond what the sources show from one that is surely wrong. Only the latter is a warning. */
import { structureOf } from "../../../src/plugin.js";
import { PYTHON_MANUAL } from "../../manuals/manuals.js";
import { isDottedName, isSpecial, startsWithCapital } from "../names.js";
import { absolute } from "./imports.js";
import { type Lookup, isClass, isStandardModule } from "./lookup.js";
import type { Modules } from "./modules.js";
import { type Entity, Module } from "./namespace.js";

export class Outside {
  #attested: Set<string> | undefined;
  readonly #open = new Map<Module, boolean>();

  /** `mapped` has the names that other sites document. */
  constructor(
    private readonly modules: Modules,
    private readonly lookup: Lookup,
    private readonly mapped: ReadonlySet<string>,
  ) {}

  /** For a name that means nothing in the docstring of `from`. */
  mayHave(name: string, from: Entity): boolean {
    const parts = name.replace(/^(self|cls)?\./, "").split(".");
    if (!isDottedName(parts.join("."))) return false;
    // A module of the sources may hide a standard one of the same name.
    if (isLocal(from) || (parts.length > 1 && PYTHON_MANUAL.addressOf(name))) return true;
    let holder: Entity | undefined;
    let known = 0;
    for (; known < parts.length; known++) {
      const meaning = this.lookup.inDocstring(parts.slice(0, known + 1).join("."), from);
      if (typeof meaning !== "object") break;
      holder = meaning;
    }
    const missing = parts[known] ?? "";
    if (holder) return this.#mayHold(holder, missing);
    // A path that starts with an unknown name leads into another library.
    return parts.length > 1 || this.#mayBeInScope(missing, from);
  }

  #mayHold(holder: Entity, name: string): boolean {
    if (isSpecial(name)) return true;
    if (holder instanceof Module)
      return holder.all?.has(name) === true || this.#isOpen(holder) || this.#isAttested(`${holder.name}.${name}`);
    // What a variable or a function has is known only when it runs.
    return !isClass(holder) || this.#outsideBases(holder).length > 0;
  }

  #mayBeInScope(name: string, from: Entity): boolean {
    if (isSpecial(name) || this.mapped.has(name) || this.#isAttested(name)) return true;
    if (isStandardModule(name)) return true;
    const owner = isClass(from) ? from : from.owner;
    const mayInherit = (base: string): boolean =>
      PYTHON_MANUAL.addressOf(base)
        ? PYTHON_MANUAL.addressOf(`${base}.${name}`) !== undefined
        : !startsWithCapital(name);
    if (owner && this.#outsideBases(owner).some(mayInherit)) return true;
    return [from.module, ...this.modules.packagesAround(from.module)].some((module) => this.#hasUnreadStar(module));
  }

  #outsideBases(entity: Entity): string[] {
    return this.lookup.ancestorsOf(entity).filter((base) => typeof base === "string");
  }

  #isOpen(module: Module): boolean {
    return module.members.has("__getattr__") || this.#hasUnreadStar(module);
  }

  /** Whether it imports all the names of a module that has no source, as an extension module has none. */
  #hasUnreadStar(module: Module): boolean {
    let isOpen = this.#open.get(module);
    if (isOpen === undefined) {
      isOpen = importsOf(module).some(({ name, path }) => name === "*" && !this.modules.find(path, module));
      this.#open.set(module, isOpen);
    }
    return isOpen;
  }

  /** Whether any module imports it, lists it in `__all__` or uses it as a setting's key. */
  #isAttested(name: string): boolean {
    this.#attested ??= new Set(
      this.modules.all.flatMap((module) => [
        ...(module.all ?? []),
        ...module.parts.flatMap(({ file }) => file.attributes.settings?.split(" ") ?? []),
        ...importsOf(module).flatMap(({ name: imported, path }) =>
          this.modules.find(path, module) ? `${path}.${imported}` : [imported, path, path.split(".")[0] ?? ""],
        ),
      ]),
    );
    return this.#attested.has(name);
  }
}

/** No page shows what is defined within a function. */
function isLocal(entity: Entity): boolean {
  for (let each: Entity | undefined = entity; each; each = each.owner)
    if (each.parts[0]?.construct.attributes.local) return true;
  return false;
}

/** `path` is the full name of the module that is imported, or imported from. */
function importsOf(module: Module): { name: string; path: string }[] {
  return module.parts
    .flatMap(({ file }) => structureOf(file, "import"))
    .map(({ attributes: { from, name = "" } }) => ({ name, path: from === undefined ? name : absolute(from, module) }));
}
