/** What stands within the texts of entries, and is wanted from outside them: link targets and images. */
import type { OutputFile } from "../../../model/api.js";
import { type Element, type Node, textOf } from "../../../model/tree.js";
import { spotIdOf } from "../../../model/vocabulary.js";
import { foldSpace } from "../prose/flow.js";
import type { Entry } from "./entry.js";
import { imageFile, sourceOf } from "./images.js";

/** A heading or an anchor that has an ID. */
export interface Spot {
  owner: Entry;
  title: string;
  element: Element;
}

/** Visits each element in the texts of an entry and of the shown ones below it. */
function eachElement(owner: Entry, visit: (element: Element, owner: Entry) => void): void {
  const walk = (node: Node): void => {
    if (node.type === "text") return;
    visit(node, owner);
    node.children.forEach(walk);
  };
  owner.blocks.forEach(walk);
  for (const child of owner.children) eachElement(child, visit);
}

export function spotsBelow(root: Entry): Map<string, Spot> {
  const spots = new Map<string, Spot>();
  eachElement(root, (element, owner) => {
    const id = spotIdOf(element);
    if (id === undefined || spots.has(id)) return;
    const title = foldSpace(textOf(element)).trim() || (element.attributes.title ?? id.slice(2));
    spots.set(id, { owner, title, element });
  });
  return spots;
}

/** The files for the images in all that is shown below the roots. */
export function imagesBelow(roots: readonly Entry[]): OutputFile[] {
  return [...new Map(roots.flatMap(imagesOf).map((file) => [file.path, file])).values()];
}

/** A server's builds mostly ask about the same roots. */
const knownImages = new WeakMap<Entry, OutputFile[]>();

function imagesOf(root: Entry): OutputFile[] {
  const known = knownImages.get(root);
  if (known) return known;
  const files: OutputFile[] = [];
  eachElement(root, ({ name, attributes: { src = "", embedded } }) => {
    if (name === "image" && embedded !== undefined) files.push(imageFile(sourceOf(src), embedded));
  });
  knownImages.set(root, files);
  return files;
}
