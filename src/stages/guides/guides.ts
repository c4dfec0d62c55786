/** Reads the guides and overwrite files into an assembly, which the later stages treat like any other. */
import type { Settings } from "../../host/config/settings.js";
import type { Workspace } from "../../host/files/workspace.js";
import type { Home } from "../../model/plan.js";
import { type Element, type Node, element, writtenTag } from "../../model/tree.js";
import { DocumentReader } from "./document.js";
import { type GuideFile, filesOf, isToc, overwriteFilesAt } from "./files.js";
import { type Guide, idAt, readGuide, titleFromName } from "./guide.js";
import { withLinks } from "./links.js";
import { Ordering, type Placed } from "./order.js";
import { readOverwrites } from "./overwrites.js";
import { type Toc, readToc } from "./toc.js";

/** `embed` fills in a file's samples and pictures. */
export async function readGuides(
  settings: Settings,
  workspace: Workspace,
  embed: (file: Element, home: Home) => void,
): Promise<Element | undefined> {
  const overwriteFiles = byPath(settings.overwrites.flatMap((path) => overwriteFilesAt(path, workspace)));
  const found = byPath(settings.guides.flatMap((set) => filesOf(set, workspace)));
  const reader = new DocumentReader(workspace);
  const guides = new Map<string, Guide>();
  const tocs = new Map<string, Toc>();
  for (const file of withDistinctPlaces([...found.values()].filter(({ path }) => !overwriteFiles.has(path)))) {
    const guide = isToc(file.path) ? undefined : await readGuide(file, reader, workspace);
    if (guide) guides.set(file.path, guide);
    else if (isToc(file.path)) tocs.set(file.path, await readToc(file, workspace));
  }
  if (settings.guides.length > 0 && guides.size === 0) {
    const folders = settings.guides.map(({ folder }) => workspace.displayPath(folder));
    workspace.log.add("skipped-input", `there are no guides in ${[...new Set(folders)].join(", ")}`);
  }

  const files = new Map<string, { file: Element; home: Home }>();
  const add = ({ path, home }: GuideFile, nodes: readonly Node[]): void => {
    const attributes = { name: workspace.nameOf(path), language: "markdown", markdown: "read" };
    const entry = files.get(path) ?? { file: element("file", attributes), home };
    for (const node of nodes) entry.file.children.push(node);
    files.set(path, entry);
  };
  new Ordering(guides, tocs, workspace).arrange().forEach((placed, order) => {
    const { source, guide, uid, line = 1 } = placed;
    const link = uid === undefined ? [] : [writtenTag("xref", { line, column: 1 }, { href: uid })];
    add(source, [topicOf(placed, order, guide ? withLinks(guide.prose, guide, guides, workspace) : link)]);
  });
  for (const file of overwriteFiles.values())
    add(file, withLinks(await readOverwrites(file, reader, workspace), file, guides, workspace));

  for (const { file, home } of files.values()) embed(file, home);
  const children = [...files.values()].map(({ file }) => file);
  return children.length > 0 ? element("assembly", { name: "guides", role: "guides" }, children) : undefined;
}

const byPath = (files: readonly GuideFile[]): Map<string, GuideFile> => new Map(files.map((file) => [file.path, file]));

/** Two sets can have a file of one name, and some systems ignore letter case. */
function withDistinctPlaces(files: readonly GuideFile[]): GuideFile[] {
  const taken = new Set<string>();
  return files.map((file) => {
    let { place } = file;
    for (let count = 2; taken.has(place.toLowerCase()); count++) place = `${file.place}-${count}`;
    taken.add(place.toLowerCase());
    return { ...file, place };
  });
}

function topicOf(
  { guide, source, place, parent, name, href, line = 1 }: Placed,
  order: number,
  prose: Node[],
): Element {
  const title = guide?.title ?? name ?? titleFromName(source.path);
  const attributes = {
    name: `guides/${place}`,
    kind: "guide",
    id: idAt(place),
    aliases: guide?.uid && `S:${guide.uid.replaceAll(" ", "%20")}`,
    title,
    label: name === title ? undefined : name,
    path: place,
    href,
    parent: parent && idAt(parent.place),
    order: `${order}`,
    linenum: `${line}`,
  };
  return element("section", attributes, prose.length > 0 ? writtenTag("remarks", { line, column: 1 }, {}, prose) : []);
}
