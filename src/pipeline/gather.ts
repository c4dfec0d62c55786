/** The first half of the pipeline: from PATHs to the intermediate XML. */
import { isInside } from "../host/files/paths.js";
import type { AssemblyPlan, Home, Plan } from "../model/plan.js";
import { type Element, structureOf } from "../model/tree.js";
import { viewsIn } from "../model/views.js";
import { holdsGuides } from "../model/vocabulary.js";
import { documentOf } from "../stages/extract/document.js";
import { readSaved } from "../stages/extract/saved.js";
import { type Extracted, extractSources } from "../stages/extract/sources.js";
import { findDocumented } from "../stages/find/find.js";
import { discoverHeaders } from "../stages/headers/discover.js";
import { noteLeftOut, noteUnusedSetups } from "./left-out.js";
import { isDocumented, muteFiles } from "./referenced.js";
import type { Session } from "./session.js";

export async function gather(session: Session, onExtracted?: (extracted: Extracted) => void): Promise<Element> {
  const { settings, workspace, registry } = session;
  const plan = await findDocumented(settings, workspace, registry);
  const namesIn = (plans: AssemblyPlan[]): string[] =>
    plans.flatMap(({ files }) => [...files].map((path) => workspace.nameOf(path)));
  if (plan.referenced.length > 0) muteFiles(workspace.log, namesIn(plan.referenced), namesIn(plan.assemblies));
  const plans = [...plan.assemblies, ...plan.referenced];
  const extracted = await extractSources(plans, settings, workspace, registry, onExtracted);
  const referenced = extracted.splice(plan.assemblies.length);
  const mayLeaveOut = !settings.allProjects && !settings.view.includes("internal") && extracted.some(hasPublicPart);
  const assemblies: Element[] = [];
  const externals: Element[] = [];

  for (const [index, assembly] of extracted.entries()) {
    const home = plan.assemblies[index];
    if (!home) continue;
    if (structureOf(assembly, "file").some(({ children }) => children.length > 0)) {
      const whole = await withHeaders(assembly, home, session);
      if (mayLeaveOut && home.project && !home.isNamed && !hasPublicPart(whole)) {
        plan.leftOut.push({ name: home.name, kind: "internal", reason: "nothing is public" });
        referenced.push(assembly);
      } else assemblies.push(whole);
    } else if (home.projectPath !== undefined) {
      const cause = home.files.size === 0 ? "it has no source files" : "its files declare nothing";
      workspace.log.add("skipped-input", `this project gives no documentation: ${cause}`, {
        file: workspace.nameOf(home.projectPath),
      });
    }
  }
  for (const home of plan.saved) {
    const saved = await readSaved(home.path, workspace, registry);
    const keepsHeaders = saved?.isIntermediate && settings.headers === undefined;
    for (const assembly of saved?.assemblies ?? []) {
      if (!isDocumented(assembly)) referenced.push(assembly);
      else
        assemblies.push(keepsHeaders || holdsGuides(assembly) ? assembly : await withHeaders(assembly, home, session));
    }
    for (const external of saved?.externals ?? []) externals.push(external);
  }

  noteLeftOut(plan.leftOut, session);
  noteUnusedSetups(session);
  const hasOwnGuides = settings.guides.length > 0 || settings.overwrites.length > 0;
  const guides = hasOwnGuides ? await (await import("./guides.js")).gatherGuides(session) : undefined;
  if (guides) assemblies.push(guides);
  if (assemblies.length === 0 && !workspace.log.failed())
    workspace.log.add("nothing-found", explainNothing(plan, session));
  for (const { attributes } of referenced) attributes.documented = "false";
  const doc = documentOf(withOneOfGuides(assemblies), referenced, workspace.log);
  doc.children = [...doc.children, ...externals];
  return doc;
}

/** Saved files may each bring guides. Of two readings of one file, the later stays. */
function withOneOfGuides(assemblies: readonly Element[]): Element[] {
  const parts = assemblies.filter(holdsGuides);
  const files = parts.flatMap((part) => structureOf(part, "file"));
  const children = [...new Map(files.map((file) => [file.attributes.name, file])).values()];
  return [
    ...assemblies.filter((each) => !holdsGuides(each)),
    ...parts.slice(-1).map((last) => ({ ...last, children })),
  ];
}

function hasPublicPart(assembly: Element): boolean {
  return structureOf(assembly, "header").length > 0 || viewsIn([assembly]).some((view) => view !== "internal");
}

async function withHeaders(assembly: Element, home: Home, session: Session): Promise<Element> {
  const { settings, workspace, readsHeaders = true } = session;
  if (!readsHeaders) return assembly;
  const { headers: folder = home.folder } = settings;
  const root = settings.headers === undefined || isInside(home.root, folder) ? home.root : folder;
  const headers = await discoverHeaders(assembly.attributes.name ?? "", { folder, root }, workspace);
  const rest = assembly.children.filter((child) => child.type === "text" || child.name !== "header");
  return { ...assembly, children: [...headers, ...rest] };
}

function explainNothing({ assemblies, skippedTests }: Plan, { settings, workspace, registry }: Session): string {
  const shown = (paths: string[]): string => paths.map((path) => workspace.displayPath(path)).join(", ");
  const start = `nothing to document in ${shown(settings.paths)}`;
  const files = assemblies.reduce((sum, assembly) => sum + assembly.files.size, 0);
  if (files > 0) return `${start}: the source files that were read (${files}) declare nothing and have no generic tags`;
  if (skippedTests.length > 0)
    return `${start}: test projects are skipped unless PATH names them (${shown(skippedTests)})`;
  const languages = [...registry.extractors.values()].flatMap(({ part }) =>
    part.extract ? part.extensions.slice(0, 1) : [],
  );
  return (
    `${start}: there is no source file (such as ${languages.join(", ")}) outside bin, obj, node_modules ` +
    "and what .gitignore, --exclude or a project leaves out"
  );
}
