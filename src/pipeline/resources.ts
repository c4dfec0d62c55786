/** The files that a settings file asks to have copied. They stand among the guides. */
import type { Settings } from "../host/config/settings.js";
import type { OutputFile } from "../model/api.js";
import type { Session } from "./session.js";

const FORMATS_WITH_GUIDES = new Set(["markdown", "html"]);

/** The path of each copy in the output, by the path of its source. */
export function copiesOf({ setups }: Settings): Map<string, string> {
  const resources = [...setups.values()].flatMap((setup) => setup.resources ?? []);
  return new Map(resources.map(({ path, to }) => [path, `guides/${to}`]));
}

/** A copy replaces no page. */
export function withResources(format: string, files: OutputFile[], { settings, workspace }: Session): OutputFile[] {
  const copies = copiesOf(settings);
  if (copies.size === 0 || !FORMATS_WITH_GUIDES.has(format)) return files;
  const taken = new Set(files.map(({ path }) => path.toLowerCase()));
  const copied = [...copies].flatMap(([source, path]): OutputFile[] => {
    const content = taken.has(path.toLowerCase()) ? undefined : workspace.readBytes(source);
    taken.add(path.toLowerCase());
    return content ? [{ path, content }] : [];
  });
  return [...files, ...copied];
}
