import type { TagHandler } from "../src/plugin.js";
import { forTags } from "./define.js";

const ALERTS = new Set(["note", "tip", "important", "warning", "caution"]);

export const noteHandlers: TagHandler[] = forTags("note", ({ attributes, children }, { element }) => {
  // Sandcastle's `type` (caution, tip, warning…) serves as a title.
  const { type = "note", title = type.charAt(0).toUpperCase() + type.slice(1) } = attributes;
  const alert = attributes.type?.toLowerCase() ?? "";
  return element("note", { title, type: ALERTS.has(alert) ? alert : undefined, view: attributes.view }, children);
});
