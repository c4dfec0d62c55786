/**
 * Builds Markdown assembly by assembly. An assembly's pages depend on its own comments, on all declarations, on the
 * comments of its `sources` and on the others' facades, and are kept while none of these changes.
 */
import type { Element } from "../../model/tree.js";
import { holdsGuides } from "../../model/vocabulary.js";
import type { Linking } from "../model.js";
import { type Outputs, renderRemaining } from "../render.js";
import type { Session } from "../session.js";
import { digestOf, digestsOf } from "./digests.js";
import { type Unit, UnitMaker, nameOf } from "./maker.js";
import { ownPathsIn } from "./pages.js";
import { type KeptUnit, UnitStore } from "./store.js";

export async function buildUnits(doc: Element, linking: Linking, session: Session): Promise<Outputs> {
  const { settings, workspace } = session;
  const store = new UnitStore(session);
  const digests = digestsOf(doc, linking.links);
  const kept = store.unchanged(digests);
  const maker = new UnitMaker(doc, linking, session);
  const units = new Map<Element, Unit>(kept);
  const makeTheRest = (): void => {
    const rest = maker.assemblies.filter((each) => !kept.has(each) && !maker.hasMade(each));
    rest.forEach((assembly, done) => {
      settings.onProgress({ stage: "Documenting assemblies", done, total: rest.length });
      units.set(assembly, maker.make(assembly));
    });
  };
  makeTheRest();
  const facades = digestOf(maker.assemblies.map((each) => digestOf((units.get(each) as Unit).facade)).join());
  for (const [assembly, unit] of kept) if (unit.facades !== facades) kept.delete(assembly);
  makeTheRest();
  maker.report(units);

  const model = maker.model(units);
  const finished = new Map([...kept.values()].flatMap(({ pages }) => [...pages]));
  const files = await renderRemaining({ linked: linking.linked, model }, session, finished);

  const contents = new Map(files.map(({ path, content }) => [path, content]));
  const ownPaths = ownPathsIn(model);
  const toKeep = new Map<Element, KeptUnit>();
  for (const [assembly, unit] of units) {
    const paths = ownPaths.get(nameOf(assembly));
    // The guides have pages that no `output` lists.
    if (!paths || holdsGuides(assembly)) continue;
    const pages = [...contents].filter(([path]) => paths.includes(path));
    toKeep.set(assembly, { ...unit, facades, pages: new Map(pages) });
  }
  // A surface rule's failure is reported for only the first assembly that meets it.
  const isRepeatable = [...units.values()].every(({ surface }) => surface.length === 0);
  if (isRepeatable && !workspace.log.failed(settings.strict)) store.save(toKeep, digests);
  return { model, rendered: new Map([["markdown", files]]) };
}
