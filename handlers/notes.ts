import type { TagHandler } from "../src/plugin.js";
import { forTags } from "./define.js";

export const noteHandlers: TagHandler[] = forTags("note", ({ attributes, children }, { element }) => {
  // Sandcastle's `type` (caution, tip, warning…) serves as a title.
  const { type = "note", title = type.charAt(0).toUpperCase() + type.slice(1) } = attributes;
  return element("note", { title, view: attributes.view }, children);
});
