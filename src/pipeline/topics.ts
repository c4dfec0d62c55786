/** Adds the pages that plugins write about an assembly to the model. */
import { checkContent } from "../host/loading/results.js";
import type { TopicContext } from "../model/api.js";
import { causeOf } from "../model/diagnostics/errors.js";
import { type Element, element, structureOf } from "../model/tree.js";
import type { Trees } from "./model.js";
import type { Session } from "./session.js";

export async function withPluginTopics({ linked, model }: Trees, session: Session): Promise<Element> {
  return withTopics(model, await pluginTopics(linked, session));
}

/** A `file` for each assembly that gets any, by its name. A saved model is not in the linked tree, and has them already. */
export async function pluginTopics(
  linked: Element,
  session: Session,
  assemblies = structureOf(linked, "assembly"),
): Promise<Map<string | undefined, Element>> {
  const added = new Map<string | undefined, Element>();
  for (const assembly of assemblies) {
    const topics = await topicsOf({ linked, assembly }, session);
    // Every construct stands in a file.
    const { name, language } = structureOf(assembly, "file")[0]?.attributes ?? {};
    if (topics.length > 0) added.set(assembly.attributes.name, element("file", { name, language }, topics));
  }
  return added;
}

export function withTopics(model: Element, added: ReadonlyMap<string | undefined, Element>): Element {
  if (added.size === 0) return model;
  const children = model.children.map((child) => {
    if (child.type === "text" || child.name !== "assembly") return child;
    const file = added.get(child.attributes.name);
    return file ? { ...child, children: [...child.children, file] } : child;
  });
  return { ...model, children };
}

async function topicsOf(context: TopicContext, { registry, workspace }: Session): Promise<Element[]> {
  const sections: Element[] = [];
  for (const { part, plugin, isBuiltIn } of registry.topics) {
    try {
      const topic = await part.write(context);
      if (!topic) continue;
      const attributes = { name: part.name, kind: "page", title: topic.title, id: `S:${part.name}`, view: "interface" };
      sections.push(element("section", attributes, element("desc", {}, checkContent(topic.content))));
    } catch (error) {
      if (isBuiltIn) throw error;
      workspace.log.add("plugin-failed", `plugin "${plugin}" failed to write ${part.name}: ${causeOf(error)}`);
    }
  }
  return sections;
}
