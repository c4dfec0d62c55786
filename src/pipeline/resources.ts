import type { OutputFile } from "../model/api.js";
import type { Session } from "./session.js";

const FORMATS_WITH_GUIDES = new Set(["markdown", "html"]);

/** Adds the files that a settings file asks to have copied. They stand among the guides, and replace no page. */
export function withResources(format: string, files: OutputFile[], { settings, workspace }: Session): OutputFile[] {
  const resources = [...settings.setups.values()].flatMap((setup) => setup.resources ?? []);
  if (resources.length === 0 || !FORMATS_WITH_GUIDES.has(format)) return files;
  const taken = new Set(files.map(({ path }) => path.toLowerCase()));
  const copies = resources.flatMap(({ path: source, to }): OutputFile[] => {
    const path = `guides/${to}`;
    const content = taken.has(path.toLowerCase()) ? undefined : workspace.readBytes(source);
    taken.add(path.toLowerCase());
    return content ? [{ path, content }] : [];
  });
  return [...files, ...copies];
}
