/** Formulas become MathML when the site is built, so that pages need no script for them. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type Temml from "temml";
import { escapeHtml } from "./escape.js";

const require = createRequire(import.meta.url);
let temml: typeof Temml | undefined;

/** By their names in `assets/`. The style sheet asks for the font by this name. */
export const MATH_ASSETS = { "math.css": "Temml-Local.css", "Temml.woff2": "Temml.woff2" };

export function mathAsset(name: string): Buffer {
  return readFileSync(join(require.resolve("temml"), "..", name));
}

/** A formula that cannot be read is shown as typed. */
export function mathHtml(tex: string, displayMode: boolean): string {
  temml ??= require("temml") as typeof Temml;
  // LaTeX's `eqnarray`, which Doxygen's users write, has the columns of this array.
  const source = tex
    .replace(/\\begin\{eqnarray\*?\}/g, "\\begin{darray}{rcl}")
    .replace(/\\end\{eqnarray\*?\}/g, "\\end{darray}");
  try {
    const html = temml.renderToString(source, { displayMode, throwOnError: true, annotate: true });
    return displayMode ? `<div class="formula scroll" tabindex="0">${html}</div>` : html;
  } catch {
    const code = `<code>${escapeHtml(tex)}</code>`;
    return displayMode ? `<pre tabindex="0">${code}</pre>` : code;
  }
}
