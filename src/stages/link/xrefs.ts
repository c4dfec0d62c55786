/** Binds the names that are given in full, whatever the language of the text that has them. */
import type { Declaration, DeclarationIndex } from "../../model/declarations.js";
import type { Log } from "../../model/diagnostics/log.js";
import { type Element, commentOf, eachTag, writtenTag } from "../../model/tree.js";
import { MENTION, XREF } from "../../model/xrefs.js";

const PREFIXES = ["T:", "N:", "M:", "P:", "F:", "E:", "S:", ""];

export interface XrefSources {
  declarations: readonly Declaration[];
  index: DeclarationIndex;
  /** Whether another manual has a page for a name. */
  hasPage(name: string): boolean;
  /** As the language of `from` reads a name. */
  resolve(name: string, from: Declaration): string | undefined;
}

export class Xrefs {
  #viewpoints: Declaration[] | undefined;

  constructor(private readonly sources: XrefSources) {}

  /** `address` starts with XREF or MENTION. */
  resolve(address: string, from: Declaration): string | undefined {
    const isMention = address.startsWith(MENTION);
    const name = address.slice((isMention ? MENTION : XREF).length);
    const { index, hasPage, resolve } = this.sources;
    const known = this.#declared(name, from);
    if (known !== undefined) return known;
    // A star stands for all overloads.
    const plain = name.replace(/\*$/, "");
    if (isMention && !/\.|::/.test(plain)) return undefined;
    const meanings = [from, ...this.#oneFilePerLanguage()].flatMap((viewpoint) => resolve(plain, viewpoint) ?? []);
    const own = meanings.find((id) => index.has(id));
    if (own !== undefined) return own;
    const [outside] = meanings;
    if (hasPage(name)) return outside?.slice(2) === name ? outside : `T:${name}`;
    return outside ?? this.#withFragment(name, from);
  }

  /** Moves the parts of each `overwrite` tag into the comment of the declaration that it names. */
  applyOverwrites(log: Log): void {
    for (const from of this.sources.declarations) {
      if (from.parent || from.assembly.attributes.role !== "guides") continue;
      const { file } = from;
      const overwrites = commentOf(file).filter((node): node is Element => node.type === "element");
      file.children = file.children.filter((child) => !overwrites.includes(child as Element));
      for (const { attributes, children, data } of overwrites) {
        const at = { file: file.attributes.name, line: data?.line ?? 1, column: 1 };
        const [target] = this.sources.index.find(this.resolve(XREF + attributes.uid, from) ?? "", from.assembly);
        if (!target) {
          log.add("unresolved-reference", `the uid "${attributes.uid}" names no declaration, so its text is not shown`, at);
          continue;
        }
        const { construct } = target;
        eachTag(children, (_, origin) => (origin.file ??= at.file));
        // With no comment of its own it inherited one, and still does.
        if (construct.name !== "class" && construct.attributes.inherits && commentOf(construct).length === 0)
          children.push(writtenTag("inheritdoc", at));
        construct.children = [...construct.children, ...children];
      }
    }
  }

  #declared(name: string, from: Declaration): string | undefined {
    const { index } = this.sources;
    const id = PREFIXES.map((prefix) => prefix + name.replaceAll(" ", "%20")).find((each) => index.has(each));
    const [found] = id === undefined ? [] : index.find(id, from.assembly);
    const isAlias = id !== undefined && found?.construct.attributes.aliases?.split(" ").includes(id);
    return isAlias ? found?.construct.attributes.id : id;
  }

  /** `uid#heading` leads to a guide's heading, else to what the uid names. */
  #withFragment(name: string, from: Declaration): string | undefined {
    const [, uid, fragment] = /^(.*[^.])(#[^#]+)$/.exec(name) ?? [];
    const id = uid === undefined ? undefined : this.#declared(uid, from);
    return id?.startsWith("S:") ? (this.sources.resolve(id + fragment, from) ?? id) : id;
  }

  #oneFilePerLanguage(): Declaration[] {
    if (this.#viewpoints) return this.#viewpoints;
    const files = this.sources.declarations.filter(({ parent }) => !parent);
    return (this.#viewpoints = [...new Map(files.map((each) => [each.file.attributes.language, each])).values()]);
  }
}
