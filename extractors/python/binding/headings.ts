/** An underlined title is an ordinary heading, so its author has nothing to mend if no handler claims it. */
import type { Element } from "../../../src/plugin.js";

/** The mark is an attribute until now, because the cache and saved files keep only the position of a tag's origin. */
export function excuseHeadings({ children }: Element): void {
  for (const child of children) {
    if (child.type !== "element" || !child.data || child.attributes.underlined === undefined) continue;
    delete child.attributes.underlined;
    child.data.isOutside = true;
  }
}
