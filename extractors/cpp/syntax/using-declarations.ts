/** What `using a::B;` brings into a namespace, for the link step. */
import { element } from "../../../src/plugin.js";
import type { FileView, Scope } from "./constructs.js";

const QUALIFIED = /^(?:::)?\w+(?:::\w+)*$/;

/** `keyword` is the place of the `using`. The standard library's names are known without this. */
export function noteUsedNames(
  file: FileView,
  { owner, namespace, members }: Scope,
  keyword: number,
  end: number,
): void {
  const { code } = file;
  if (owner || code.text(keyword) !== "using") return;
  for (const { from, to } of code.split(keyword + 1, end)) {
    const name = code.show(from, to);
    if (QUALIFIED.test(name) && !/^(?:::)?std::/.test(name))
      members.push(element("used-name", { name, namespace: namespace || undefined, linenum: file.lineAt(from) }));
  }
}
