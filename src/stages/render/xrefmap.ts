/** DocFX's cross-reference map, with which other sites can link to the Markdown pages. */
import { dump } from "js-yaml";
import type { OutputFile, RenderContext } from "../../model/api.js";
import { compareText } from "../../model/order.js";
import { layoutOf } from "./markdown/layouts.js";
import { fullTitle, qualifiedTitle } from "./outline/labels.js";
import { Outline } from "./outline/outline.js";
import { type Place, hrefTo } from "./outline/places.js";

export function renderXrefmap({ model, options }: RenderContext): OutputFile[] {
  const outline = new Outline(model, options.view);
  const layout = layoutOf(outline, model, options);
  const references = [...new Set(layout.pages.flatMap(({ anchors }) => [...anchors.keys()]))]
    .filter(({ id }) => /^[NTMPFE]:/.test(id))
    .map((entry) => ({
      uid: entry.id.slice(2),
      name: entry.title,
      href: hrefTo(layout.placeOf(entry) as Place, undefined),
      commentId: entry.id,
      fullName: fullTitle(entry),
      nameWithType: qualifiedTitle(entry),
    }))
    .sort((a, b) => compareText(a.uid, b.uid));
  const map = { ...(options.baseUrl !== undefined && { baseUrl: options.baseUrl }), references };
  return [{ path: "xrefmap.yml", content: `### YamlMime:XRefMap\n${dump(map, { lineWidth: -1 })}` }];
}
