import type { Element } from "../model/tree.js";
import { Includer } from "../stages/extract/include.js";
import { readGuides } from "../stages/guides/guides.js";
import type { Session } from "./session.js";

/** The assembly of guides and overwrite files, with their samples and pictures. Undefined if there are none. */
export function gatherGuides({ settings, workspace }: Session): Promise<Element | undefined> {
  const includer = new Includer(workspace, settings.samplePaths);
  return readGuides(settings, workspace, (file, home) => includer.embedIn(file, home));
}
