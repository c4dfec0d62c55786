/** A topic's relative links to files of the repository, which must still lead there from its page. */
import { dirname } from "node:path";
import { locate, relativeName } from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import type { Home } from "../../model/plan.js";
import { type Element, eachTag, structureOf } from "../../model/tree.js";
import { decodePath, encodePath } from "../../model/urls.js";
import { FILE_ID } from "../../model/xrefs.js";

/** Addresses elsewhere, within the page, and those that may mean another page, which linking binds. */
const NO_FILE = /^(?:[a-z][\w+.-]*:|[/#]|$)|\.(?:md|markdown|html?)(?:$|[#?])/i;

export function bindFileLinks(file: Element, { root }: Home, workspace: Workspace): void {
  for (const topic of structureOf(file, "section")) {
    if (topic.attributes.kind !== "page" && topic.attributes.kind !== "group") continue;
    eachTag(topic.children, (tag) => {
      const { href } = tag.attributes;
      if (href === undefined || (tag.name !== "ref" && tag.name !== "a") || NO_FILE.test(href)) return;
      const written = decodePath(href.replace(/[?#].*/s, ""));
      const path = locate(dirname(workspace.pathOf(file.attributes.name ?? "")), written) ?? locate(root, written);
      if (path === undefined || !workspace.mayRead(root, path)) return;
      const target = FILE_ID + encodePath(relativeName(workspace.cwd, path)) + (/#.*/s.exec(href)?.[0] ?? "");
      Object.assign(tag, { name: "ref", attributes: { target } });
    });
  }
}
