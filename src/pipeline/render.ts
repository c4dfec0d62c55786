import { basename, join } from "node:path";
import { disk } from "../host/files/disk.js";
import { packageFile } from "../host/files/paths.js";
import { isMapping } from "../host/files/yaml.js";
import type { Registered } from "../host/loading/registry.js";
import type { OutputFile, RenderContext, Renderer } from "../model/api.js";
import { UsageError, causeOf } from "../model/diagnostics/errors.js";
import type { Element } from "../model/tree.js";
import { type Folders, pathsFrom } from "../stages/render/context.js";
import { renderShared } from "../stages/render/pool.js";
import type { Trees } from "./model.js";
import { copiesOf, withResources } from "./resources.js";
import type { Session } from "./session.js";
import { checkViews } from "./views.js";

export interface Outputs {
  /** It may lack the texts of assemblies whose pages were not made from it. */
  model: Element;
  /** The files of each format. */
  rendered: Map<string, OutputFile[]>;
}

/** Markdown for which some pages are there already, with their content by path. */
export async function renderRemaining(
  trees: Trees,
  session: Session,
  finished: ReadonlyMap<string, OutputFile["content"]>,
): Promise<OutputFile[]> {
  checkViews(trees.model, session);
  session.settings.onProgress({ stage: "Rendering", done: 0, total: 1 });
  const { renderMarkdown } = await import("../stages/render/markdown/render.js");
  return renderMarkdown(renderContext(trees, session), finished);
}

/** The renderers of the run's formats. Throws a UsageError for a format that has none. */
export function renderersFor({ settings, registry }: Session): Registered<Renderer>[] {
  return [...new Set(settings.format)].map((format) => {
    const renderer = registry.renderers.get(format);
    if (renderer) return renderer;
    throw new UsageError(`--format must be one of ${[...registry.renderers.keys()].join(", ")}, not "${format}"`);
  });
}

/** The files of each format. Give the number of `declarations` if all will be read, so that threads may make them. */
export async function render(trees: Trees, session: Session, declarations = 0): Promise<Map<string, OutputFile[]>> {
  const { settings, workspace } = session;
  checkViews(trees.model, session);
  const context = renderContext(trees, session);
  const renderers = renderersFor(session);
  const files = new Map<string, OutputFile[]>();
  for (const { part, plugin, isBuiltIn } of renderers) {
    settings.onProgress({ stage: "Rendering", done: files.size, total: renderers.length });
    try {
      const sharing = { declarations, jobs: settings.jobs, folders: foldersOf(session) };
      const isSite = isBuiltIn && part.format === "html";
      const rendered = isSite
        ? await renderShared(part, context, sharing)
        : await (isBuiltIn ? part.render(context) : renderByPlugin(part, context));
      files.set(part.format, withResources(part.format, rendered, session));
    } catch (error) {
      if (isBuiltIn) throw error;
      workspace.log.add("plugin-failed", `plugin "${plugin}" failed to render ${part.format}: ${causeOf(error)}`);
    }
  }
  return files;
}

/** The prose of the outline points at copies of its images, so a renderer that asks for it gets those too. */
async function renderByPlugin(renderer: Renderer, context: RenderContext): Promise<OutputFile[]> {
  let hasOutline = false;
  const outline: RenderContext["outline"] = (choose) => {
    hasOutline = true;
    return context.outline(choose);
  };
  const files = checkFiles(await renderer.render({ ...context, outline }));
  if (!hasOutline) return files;
  const { outlineImages } = await import("../stages/render/offer/pages.js");
  return [...files, ...outlineImages(context)];
}

function foldersOf({ settings, workspace: { cwd, base } }: Session): Folders {
  return { output: settings.output, cwd, base, copies: copiesOf(settings) };
}

function renderContext(trees: Trees, session: Session): RenderContext {
  const { settings, workspace, addresses } = session;
  const {
    view,
    baseUrl,
    layout = "assembly",
    fileNames,
    rootNamespace,
    codeLanguage,
    frontMatter,
    templates,
  } = settings;
  const context: RenderContext = {
    linked: trees.linked,
    model: trees.model,
    options: {
      title: settings.title,
      formats: settings.format,
      view,
      baseUrl,
      layout,
      fileNames,
      rootNamespace,
      codeLanguage,
      frontMatter,
      folderName: basename(settings.output),
      addresses,
    },
    report: workspace.log.report,
    template(name) {
      const own =
        templates !== undefined && disk.exists(join(templates, name))
          ? workspace.readText(join(templates, name))
          : undefined;
      return own ?? disk.bytes(packageFile(`docs-templates/${name}`)).toString();
    },
    pathFromOutput: pathsFrom(foldersOf(session)),
    outline: async (choose) => (await import("../stages/render/offer/pages.js")).outlinePages(context, choose),
  };
  return context;
}

function checkFiles(files: unknown): OutputFile[] {
  const isFile = (file: unknown): boolean =>
    isMapping(file) &&
    typeof file.path === "string" &&
    // Reading a lazy content would make the file.
    (Object.getOwnPropertyDescriptor(file, "content")?.get !== undefined ||
      typeof file.content === "string" ||
      file.content instanceof Uint8Array);
  if (Array.isArray(files) && files.every(isFile)) return files as OutputFile[];
  throw new Error("it must return an array of { path, content }");
}
