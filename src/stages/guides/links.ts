/** Binds a guide's relative links to other guides, their headings, and files. */
import { basename, dirname, resolve } from "node:path";
import { isFolder, relativeName } from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import { type Node, writtenTag } from "../../model/tree.js";
import { decodePath, encodePath } from "../../model/urls.js";
import { FILE_ID, isXref } from "../../model/xrefs.js";
import { mapTags } from "./arrange.js";
import { type GuideFile, isOutsideAddress, locateFrom } from "./files.js";
import { type Guide, idAt } from "./guide.js";

/** The guide that an address means: by its file, by the page that it becomes, or by its folder. */
export function guideAt(written: string, holder: GuideFile, guides: ReadonlyMap<string, Guide>): Guide | undefined {
  const stem = written.replace(/\.html?$|\/$/i, "");
  for (const name of [written, `${stem}.md`, `${stem}/index.md`, `${stem}/readme.md`]) {
    const guide = guides.get(locateFrom(holder.path, name, holder.home) ?? "");
    if (guide) return guide;
  }
  return undefined;
}

/** `guides` are by path. */
export function withLinks(
  prose: readonly Node[],
  from: GuideFile,
  guides: ReadonlyMap<string, Guide>,
  workspace: Workspace,
): Node[] {
  return mapTags(prose, ({ name, attributes: { href }, children }, at) => {
    if (name !== "ref" || href === undefined) return undefined;
    if (isXref(href)) return [writtenTag("xref", at, { href }, children)];
    if (isOutsideAddress(href)) return undefined;
    const holder = at.file === undefined ? from : { ...from, path: workspace.pathOf(at.file) };
    const warn = (message: string): void =>
      workspace.log.add("guide-link", message, {
        file: workspace.nameOf(holder.path),
        line: at.line,
        column: at.column,
      });
    const [, address = "", suffix] = /^([^?#]*)(.+)?$/s.exec(href) ?? [];
    const written = decodePath(address);

    const guide = written === "" ? guides.get(from.path) : guideAt(written, holder, guides);
    if (guide) {
      const fragment = decodePath(/#(.*)/s.exec(suffix ?? "")?.[1] ?? "");
      const target = guide.anchors.get(fragment) ?? guide.anchors.get(fragment.toLowerCase());
      if (target === undefined && !/^(top)?$/.test(fragment))
        warn(`${basename(guide.path)} has no heading or anchor #${fragment}`);
      return [writtenTag("see", at, { cref: target ?? idAt(guide.place) }, children)];
    }
    if (written === "") return children;

    const path = locateFrom(holder.path, written, holder.home);
    const wanted = path ?? resolve(dirname(holder.path), written);
    // Whether it is there decides the warning.
    if (!isFolder(wanted) && workspace.mayRead(holder.home.root, wanted)) workspace.consulted.files.add(wanted);
    if (path !== undefined) {
      // A saved tree is read from the working directory, and its links must still find their files.
      const target = FILE_ID + encodePath(relativeName(workspace.cwd, path)) + (/#.*/s.exec(suffix ?? "")?.[0] ?? "");
      return [writtenTag("ref", at, { target }, children)];
    }
    // DocFX names the page of a type after its UID.
    const uid = /(?:^|\/)api\/([^/]+)\.(?:yml|html)$/.exec(written)?.[1];
    if (uid !== undefined) return [writtenTag("xref", at, { href: uid.replace(/-(\d+)/g, "`$1") }, children)];
    warn(`there is no file ${written}`);
    return children;
  });
}
