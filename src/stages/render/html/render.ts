/** The static site. It works from file:// or any sub-path, and asks no other site for anything. */
import type { OutputFile } from "../../../model/api.js";
import type { PageContext } from "../context.js";
import { Headers } from "../outline/headers.js";
import { type Entry, Outline } from "../outline/outline.js";
import { Templates } from "../templates.js";
import { type Findable, findablesOf } from "./findables.js";
import { MATH_ASSETS, mathAsset } from "./math.js";
import { dataScript, navigationData } from "./navigation.js";
import { PageWriter, type Site } from "./page.js";
import { type Piece, pieceCount, piecePath, textPieces } from "./search-text.js";
import { nameIndex, searchLibrary } from "./search.js";
import { HOME, SiteMap, headersOf } from "./site-map.js";
import { sitemapFiles } from "./sitemap-xml.js";

const SEARCH_FILE = "assets/search-index.js";

/** A file that is made when it is first asked for, so that `serve` makes only those that are looked at. */
function lazily(path: string, make: () => string | Buffer): OutputFile {
  let content: Buffer | undefined;
  return {
    path,
    get content() {
      return (content ??= Buffer.from(make()));
    },
  };
}

export async function renderHtml(context: PageContext): Promise<OutputFile[]> {
  const outline = new Outline(context.model, context.options.view);
  const map = new SiteMap(outline);
  const pageOf = new Map(map.assemblies.map((entry) => [entry.assembly, map.pageOfHeaders(entry)]));
  const headers = new Headers(
    context,
    (_, assembly) => pageOf.get(assembly) ?? HOME,
    new Set(map.pages.values()),
    outline,
    (entry) => map.placeOf(entry),
  );
  const site: Site = {
    title: context.options.title ?? titleOf(map),
    outline,
    map,
    templates: new Templates(context, (name) => `html/${name}.html`),
    context,
    introductions: await introductionsOf(map, headers),
  };
  site.templates.check("page", "home", "entry");

  const pages = [
    ...(map.assemblies.length === 1 ? [] : [lazily(HOME, () => `${new PageWriter(site, HOME).home()}\n`)]),
    ...[...map.pages].map(([entry, path]) => lazily(path, () => `${new PageWriter(site, path).entry(entry)}\n`)),
    ...[...map.headerPages].map(([entry, path]) =>
      lazily(path, () => `${new PageWriter(site, path).headers(entry)}\n`),
    ),
    ...[...map.parts.values()]
      .flat()
      .filter(({ path, parent }) => path !== map.pages.get(parent))
      .map((part) => lazily(part.path, () => `${new PageWriter(site, part.path).part(part)}\n`)),
  ];
  const { baseUrl } = context.options;
  const paths = pages.map(({ path }) => path);
  const sitemaps = baseUrl === undefined ? [] : [...sitemapFiles(baseUrl, paths)];
  return [
    ...pages,
    ...sitemaps.map(([path, xml]) => lazily(path, () => xml)),
    ...[...navigationData(map)].map(([path, items]) => lazily(path, () => dataScript(path, items))),
    ...searchFiles(map),
    ...Object.entries(MATH_ASSETS).map(([name, source]) => lazily(`assets/${name}`, () => mathAsset(source))),
    ...["site.css", "site.js", "search.js", "theme.js"].map((name) => ({
      path: `assets/${name}`,
      content: context.template(`html/${name}`),
    })),
    ...headers.images,
  ];
}

function searchFiles(map: SiteMap): OutputFile[] {
  const count = pieceCount(map.pages.size);
  let findables: Findable[] | undefined;
  let pieces: Piece[] | undefined;
  const all = (): Findable[] => (findables ??= findablesOf(map));
  const piece = (index: number): Piece | undefined =>
    (pieces ??= textPieces(
      all().map(({ name, text }) => `${name} ${text}`),
      count,
    ))[index];
  return [
    lazily(SEARCH_FILE, () => searchLibrary() + dataScript(SEARCH_FILE, { ...nameIndex(all()), pieceCount: count })),
    ...Array.from({ length: count }, (_, index) =>
      lazily(piecePath(index), () => dataScript(piecePath(index), piece(index))),
    ),
  ];
}

/** The one assembly's name, or that of which all the others' are extensions. */
function titleOf({ assemblies, guides }: SiteMap): string {
  const isParentOfMost = ({ title }: Entry): boolean =>
    assemblies.filter((other) => `${other.title}.`.startsWith(`${title}.`)).length > assemblies.length / 2;
  return assemblies.find(isParentOfMost)?.title ?? (guides.length > 0 ? "Documentation" : "API reference");
}

async function introductionsOf(map: SiteMap, headers: Headers): Promise<Map<Entry, string>> {
  const introductions = new Map<Entry, string>();
  for (const entry of map.assemblies) {
    const parts = headersOf(entry).map((header) => headers.markdownOf(header, map.pageOfHeaders(entry)));
    if (parts.length > 0) introductions.set(entry, (await import("./header.js")).headerHtml(parts.join("\n\n")));
  }
  return introductions;
}
