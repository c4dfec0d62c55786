/** Reads DocFX's overwrite files: sections of Markdown, each below front matter that names a declaration. */
import type { Workspace } from "../../host/files/workspace.js";
import { isMapping } from "../../host/files/yaml.js";
import { type Element, type Node, writtenTag } from "../../model/tree.js";
import type { DocumentReader } from "./document.js";
import type { GuideFile } from "./files.js";
import { raiseHeadings, yamlOf } from "./guide.js";

const CONTENT = "*content";
const TAGS = new Map(
  Object.entries({ summary: "summary", remarks: "remarks", conceptual: "remarks", example: "example" }),
);

/** An `overwrite` tag for each section. Linking moves their children into the comments. */
export async function readOverwrites(
  { path, home }: GuideFile,
  reader: DocumentReader,
  workspace: Workspace,
): Promise<Element[]> {
  const lines = (workspace.readText(path) ?? "").split("\n");
  const file = workspace.nameOf(path);
  const rules = lines.flatMap((line, index) => (/^---\s*$/.test(line) ? [index] : []));
  const heads = rules
    .map((start, index) => ({ start, end: rules[index + 1] ?? start }))
    .filter(
      ({ start, end }) =>
        /^\w+:/.test(lines[start + 1] ?? "") && lines.slice(start, end).some((line) => line.startsWith("uid:")),
    );
  if (heads.length === 0)
    workspace.log.add("skipped-input", "this overwrite file has no front matter with a uid", { file, line: 1 });

  const overwrites: Element[] = [];
  for (const [index, { start, end }] of heads.entries()) {
    // To YAML, `*content` is an alias with no anchor. The blank lines keep its line numbers those of the file.
    const yaml = lines
      .slice(start + 1, end)
      .join("\n")
      .replace(/(?<=[:[-]\s*)\*content\b/g, `"${CONTENT}"`);
    const values = await yamlOf("\n".repeat(start + 1) + yaml, path, workspace);
    if (!isMapping(values) || typeof values.uid !== "string") continue;
    const at = { line: start + 2, column: 1 };
    const body = lines.slice(end + 1, heads[index + 1]?.start).join("\n");
    const prose = (value: string): Node[] => {
      const nodes =
        value === CONTENT ? reader.read(body, end + 2, path, home) : reader.read(value, at.line, path, home);
      raiseHeadings(nodes);
      return nodes;
    };
    const parts: Element[] = [];
    const add = (tag: string, value: unknown, name?: string): void => {
      for (const each of [value].flat())
        if (typeof each === "string") parts.push(writtenTag(tag, { ...at }, { name }, prose(each)));
    };
    for (const [key, value] of Object.entries(values)) {
      const tag = TAGS.get(key);
      if (tag) add(tag, value);
      else if (key === "syntax" && isMapping(value)) {
        for (const each of [value.parameters].flat().filter(isMapping)) add("param", each.description, String(each.id));
        if (isMapping(value.return)) add("returns", value.return.description);
      } else if (JSON.stringify(value).includes(CONTENT)) add("remarks", CONTENT);
      else if (key !== "uid")
        workspace.log.add("skipped-input", `an overwrite's "${key}" is not read`, { file, ...at });
    }
    if (!yaml.includes(CONTENT) && body.trim() !== "") add("remarks", CONTENT);
    overwrites.push(writtenTag("overwrite", at, { uid: values.uid }, parts));
  }
  return overwrites;
}
