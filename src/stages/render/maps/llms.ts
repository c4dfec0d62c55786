/** llms.txt, a list of the pages with a line on each, and llms-full.txt, all of the text. */
import type { OutputFile, RenderContext } from "../../../model/api.js";
import { addTo } from "../../../model/declarations.js";
import { renderMarkdown } from "../markdown/render.js";
import { blockProse } from "../offer/prose.js";
import { Documentation } from "../outline/documentation.js";
import { fullTitle } from "../outline/labels.js";
import type { Entry } from "../outline/entry.js";
import { Targets } from "../outline/targets.js";
import { baseUrlOf, projectTitle, publishedEntries } from "./published.js";

const asText = (words: string): string => words.replace(/\s+/g, " ").replace(/[\\`*[\]<&]|\b_+|_+\b/g, escaped);
const escaped = (marks: string): string => marks.replace(/./g, "\\$&");

export async function renderLlms(context: RenderContext): Promise<OutputFile[]> {
  const options = { ...context.options, layout: "single", frontMatter: false } as const;
  const [whole] = await renderMarkdown({ ...context, options });
  return [
    { path: "llms.txt", content: listOfPages(context) },
    { path: "llms-full.txt", content: whole?.content ?? "" },
  ];
}

function listOfPages(context: RenderContext): string {
  const { outline, hrefs } = publishedEntries(context);
  const base = baseUrlOf(context) ?? "";
  const targets = new Targets(outline, () => undefined, "llms.txt", context);
  const briefOf = (entry: Entry): string => {
    const { summary } = new Documentation(entry, outline, targets, undefined);
    return asText(blockProse(summary.slice(0, 1)).text).trim();
  };
  const link = (title: string, href: string, note: string): string =>
    `- [${asText(title)}](${(base + href).replace(/[()\s]/g, percentEncoded)})${note && `: ${note}`}`;

  const lists = new Map<string, string[]>([["Guides", []]]);
  for (const [entry, href] of hrefs) {
    if (entry.role === "member" || entry.kind === "set") continue;
    const title = entry.role === "type" ? fullTitle(entry) : entry.title;
    addTo(
      lists,
      entry.kind === "guide" ? "Guides" : (entry.assembly.attributes.name ?? ""),
      link(title, href, briefOf(entry)),
    );
  }
  addTo(lists, "Optional", link("Full text", "llms-full.txt", "All of these pages in one file"));

  const title = projectTitle(context, outline);
  const main = outline.assemblies.find((assembly) => assembly.title === title);
  const summary = main ? briefOf(main) : "";
  const sections = [...lists]
    .filter(([, lines]) => lines.length > 0)
    .map(([heading, lines]) => `## ${asText(heading)}\n\n${lines.join("\n")}`);
  return `${[`# ${asText(title)}`, ...(summary ? [`> ${summary}`] : []), ...sections].join("\n\n")}\n`;
}

function percentEncoded(mark: string): string {
  return mark === "(" ? "%28" : mark === ")" ? "%29" : encodeURIComponent(mark);
}
