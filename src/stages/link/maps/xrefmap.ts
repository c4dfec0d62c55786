/** Reads DocFX's cross-reference map, in YAML or JSON. */
import { isMapping, parseYaml } from "../../../host/files/yaml.js";
import { ParseError } from "../../../model/diagnostics/errors.js";
import type { SiteIndex } from "./target.js";

const textOrNothing = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

export async function readXrefmap(text: string): Promise<SiteIndex> {
  const map = await parseYaml(text, true);
  if (!isMapping(map) || !Array.isArray(map.references))
    throw new ParseError("an xrefmap needs a list `references`", 1, 1);
  const targets = map.references.filter(isMapping).flatMap(({ uid, href, name, nameWithType = name, commentId }) => {
    if (typeof uid !== "string" || typeof href !== "string") return [];
    return { uid, id: textOrNothing(commentId), title: textOrNothing(nameWithType), href };
  });
  return { baseUrl: textOrNothing(map.baseUrl), targets };
}
