import { didYouMean } from "../model/suggest.js";
import { type Element, structureOf } from "../model/tree.js";
import { viewsIn } from "../model/views.js";
import type { Session } from "./session.js";

/** Warns of each chosen view that no declaration has. The default is no choice, and its empty page explains itself. */
export function checkViews(model: Element, { settings, workspace }: Session): void {
  const chosen = settings.view.filter((view) => view !== "interface");
  if (chosen.length === 0) return;
  const inUse = viewsIn(structureOf(model, "assembly"));
  if (inUse.length === 0) return;
  const showsSomething = settings.view.some((view) => inUse.includes(view));
  for (const view of chosen) {
    // `interface,internal` asks for everything, which is no mistake where everything is public.
    if (inUse.includes(view) || (view === "internal" && showsSomething)) continue;
    const message = `no declaration has the view "${view}" (--view can name ${inUse.join(", ")})`;
    workspace.log.add("empty-view", message + didYouMean(view, inUse));
  }
}
