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
  const files = new Map<string, OutputFile>();
  for (const root of roots) {
    eachElement(root, ({ name, attributes: { src = "", embedded } }) => {
      if (name !== "image" || embedded === undefined) return;
      const file = imageFile(sourceOf(src), embedded);
      files.set(file.path, file);
    });
  }
  return [...files.values()];
}
