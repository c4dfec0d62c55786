import { existsSync } from "node:fs";
import { posix } from "node:path";
import { decodeHTML } from "entities";
import { expect } from "vitest";

export const values = (html, attribute) =>
  [...html.matchAll(new RegExp(` (?:${attribute})="([^"]*)"`, "g"))].map(([, value]) => decodeHTML(value));

export const pagesOf = (folder) => folder.list("docs").filter((name) => name.endsWith(".html"));

/** Every relative address in the site at `docs` leads to a file and an anchor, and no page repeats an ID. */
export function expectSoundLinks(folder) {
  const pages = pagesOf(folder);
  const ids = new Map(pages.map((page) => [page, new Set(values(folder.read(`docs/${page}`), "id"))]));
  const files = new Set(folder.list("docs"));
  for (const page of pages) {
    const html = folder.read(`docs/${page}`);
    expect([...ids.get(page)]).toEqual(values(html, "id"));
    const isDead = (href) => {
      const [file, anchor] = href.split("#").map(decodeURIComponent);
      const target = file === "" ? page : posix.join(posix.dirname(page), file);
      if (target.startsWith("../")) return !existsSync(folder.path(`docs/${target}`));
      return anchor === undefined ? !files.has(target) : !ids.get(target)?.has(anchor);
    };
    const dead = values(html, "href|src").filter((href) => !/^[a-z]+:/.test(href) && isDead(href));
    expect(dead, page).toEqual([]);
  }
}
