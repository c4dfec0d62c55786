/** From the intermediate XML to the files of a build. */
import type { Element } from "../model/tree.js";
import { type Releases, withFirstReleases } from "../stages/surface/since.js";
import { linkModel, makesOnlyPages, modelOf, surfaceOf } from "./model.js";
import { type Outputs, render } from "./render.js";
import type { Session } from "./session.js";
import { pluginTopics, withTopics } from "./topics.js";
import { isDivisible } from "./units/divisible.js";

export async function outputsOf(
  doc: Element,
  session: Session,
  declarations: number,
  releases: Releases | undefined,
): Promise<Outputs> {
  const { settings } = session;
  const linking = await linkModel(doc, session);
  const { linked } = linking;
  // A topic may quote any assembly's comments, and says nothing of which.
  const early =
    settings.cache !== false && isDivisible(doc, linking.links, session)
      ? await pluginTopics(linked, session)
      : undefined;
  if (early?.size === 0) return (await import("./units/build.js")).buildUnits(doc, linking, session);

  let model = modelOf(doc, linking, session, surfaceOf(linking, session, makesOnlyPages(session)));
  if (releases) model = withFirstReleases(model, releases, settings);
  model = withTopics(model, early ?? (await pluginTopics(linked, session)));
  return { model, rendered: await render({ linked, model }, session, declarations) };
}
