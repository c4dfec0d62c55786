/** What prose needs beyond plain mdast. Formulas are as in mdast-util-math. */
import type { BlockContent, Literal, Node, Parent } from "mdast";

/** A formula in TeX, on lines of its own. */
export interface DisplayMath extends Literal {
  type: "math";
}

export interface InlineMath extends Literal {
  type: "inlineMath";
}

/** A place that links lead to. `name` is unique on its page. */
export interface Anchor extends Node {
  type: "anchor";
  name: string;
}

export interface Tab extends Parent {
  type: "tab";
  title: string;
  children: BlockContent[];
}

export interface Tabs extends Parent {
  type: "tabs";
  children: Tab[];
}

declare module "mdast" {
  interface BlockContentMap {
    math: DisplayMath;
    tabs: Tabs;
  }
  interface PhrasingContentMap {
    inlineMath: InlineMath;
    anchor: Anchor;
  }
  interface RootContentMap {
    math: DisplayMath;
    inlineMath: InlineMath;
    anchor: Anchor;
    tabs: Tabs;
    tab: Tab;
  }
  interface HeadingData {
    /** Unique on its page. A heading's `depth` counts its topic's title as 1. */
    anchor?: string | undefined;
  }
  interface BlockquoteData {
    /** `note`, `tip`, `important`, `warning` or `caution`. The first child is the title, as in every note. */
    alert?: string | undefined;
  }
}

/** Tabs one after the other, each below its title. */
export function unfolded({ children }: Tabs): BlockContent[] {
  return children.flatMap(({ title, children: blocks }): BlockContent[] =>
    title === ""
      ? blocks
      : [{ type: "paragraph", children: [{ type: "strong", children: [{ type: "text", value: title }] }] }, ...blocks],
  );
}
