/** The list of the site's pages for search engines, in the format of sitemaps.org. */
import { escapeHtml } from "./escape.js";
import { addressOf } from "./site-map.js";

/** The format's limit for one file. */
const MAX_ADDRESSES = 50_000;

/** By path. A site with too many pages for one file gets an index of several. */
export function sitemapFiles(baseUrl: string, pages: readonly string[]): Map<string, string> {
  const base = baseUrl.replace(/\/?$/, "/");
  const list = (root: string, item: string, paths: readonly string[]): string =>
    [
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`,
      ...paths.map((path) => `<${item}><loc>${escapeHtml(base + addressOf(path))}</loc></${item}>`),
      `</${root}>\n`,
    ].join("\n");
  if (pages.length <= MAX_ADDRESSES) return new Map([["sitemap.xml", list("urlset", "url", pages)]]);
  const files = new Map<string, string>();
  for (let start = 0; start < pages.length; start += MAX_ADDRESSES)
    files.set(`sitemap-${files.size + 1}.xml`, list("urlset", "url", pages.slice(start, start + MAX_ADDRESSES)));
  return files.set("sitemap.xml", list("sitemapindex", "sitemap", [...files.keys()]));
}
