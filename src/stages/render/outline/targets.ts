/** Turns the IDs that an entry mentions into titles and addresses. */
import type { PhrasingContent } from "mdast";
import type { RenderContext } from "../../../model/api.js";
import { aritiesIn } from "../../../model/arities.js";
import { parseUses } from "../../../model/links.js";
import type { Attributes, Element } from "../../../model/tree.js";
import { encodePath, isSafeUrl } from "../../../model/urls.js";
import { foldSpace } from "../prose/flow.js";
import { type Target, targetNode } from "../prose/to-mdast.js";
import { isTopic } from "./entry.js";
import { imagePath, sourceOf } from "./images.js";
import { fullTitle, linkTitle, overloadName, qualifiedTitle } from "./labels.js";
import type { Entry, Outline } from "./outline.js";
import { type Place, hrefTo, relativePath, spotAnchorOf } from "./places.js";

const NAME = /[\p{L}_](?:[\p{L}\p{N}_]|-(?=[\p{L}\p{N}]))*/gu;

/** Compiling the one above takes milliseconds. */
const ASCII_NAME = /[A-Za-z_](?:\w|-(?=[A-Za-z\d]))*/g;

/** A name in a type or a signature. `key` adds its number of type arguments, as `uses` may have it. */
interface NameInCode {
  name: string;
  key: string;
  index: number;
}

/** A type as written, and how it was last shown: its names nearly always lead where they did before. */
interface ShownType {
  code: string;
  names: NameInCode[];
  hrefs: (string | undefined)[];
  nodes: PhrasingContent[] | undefined;
}

/** The targets as seen from one page. */
export class Targets {
  readonly #hrefs = new Map<Entry, string | undefined>();
  readonly #types = new Map<string, ShownType>();
  readonly #externals = new Map<string, Target>();
  readonly #listed = new Map<Entry | string, Target>();
  readonly #uses = new Map<string, ReadonlyMap<string, string>>();

  constructor(
    private readonly outline: Outline,
    private readonly placeOf: (entry: Entry) => Place | undefined,
    private readonly page: string,
    private readonly context: Pick<RenderContext, "pathFromOutput">,
  ) {}

  hrefOf(entry: Entry): string | undefined {
    const outside = isTopic(entry) ? entry.construct.attributes.href : undefined;
    if (outside !== undefined) return isSafeUrl(outside) ? outside : undefined;
    let href = this.#hrefs.get(entry);
    const place = href === undefined ? this.placeOf(entry) : undefined;
    if (place) href = hrefTo(place, this.page);
    // Nearly every member is linked to just once, from its row.
    if (place && entry.role !== "member") this.#hrefs.set(entry, href);
    return href;
  }

  byId(id: string, from: Entry, manner?: Attributes): Target {
    const entry = this.outline.find(id, from.assembly);
    if (entry) return { title: titleOf(entry, from, manner), href: this.hrefOf(entry) };
    const spot = this.outline.findSpot(id, from.assembly);
    if (!spot) return this.#external(id);
    const place = this.placeOf(spot.owner);
    const href = place && hrefTo({ path: place.path, anchor: spotAnchorOf(spot.element, place) }, this.page);
    return { title: spot.title, href };
  }

  /** A member under its owner's name, or the ID of one outside the sources. A page's lists share the result. */
  inList(member: Entry | string): Target {
    let target = this.#listed.get(member);
    if (target) return target;
    if (typeof member === "string") {
      const { title, href } = this.#external(member);
      target = { title: withoutQualifier(title), href };
    } else target = { title: member.title, href: this.hrefOf(member) };
    this.#listed.set(member, target);
    return target;
  }

  /** The name on the page of a heading or an anchor in an entry's text. */
  anchorIn(owner: Entry, spot: Element): string | undefined {
    return spotAnchorOf(spot, this.placeOf(owner));
  }

  /** The address of an image's copy, if it is embedded. */
  image({ attributes: { src = "", embedded } }: Element): string | undefined {
    return embedded === undefined ? undefined : encodePath(relativePath(this.page, imagePath(sourceOf(src), embedded)));
  }

  /** Splits a type or a signature into runs of text, of which those that name a known type have its address. */
  inCode(code: string, owner: Entry): Target[] {
    const names = namesIn(code);
    return runsOf(
      code,
      names,
      names.map((name) => this.#hrefOfName(name, owner)),
    );
  }

  /** A type as text, with links on the names that have a page. The nodes are shared, and not to be changed. */
  type(written: string, owner: Entry): PhrasingContent[] {
    let type = this.#types.get(written);
    if (!type) {
      const code = foldSpace(written);
      this.#types.set(written, (type = { code, names: namesIn(code), hrefs: [], nodes: undefined }));
    }
    const { code, names, hrefs } = type;
    for (let index = 0; index < names.length; index++) {
      const href = this.#hrefOfName(names[index] as NameInCode, owner);
      if (href !== hrefs[index]) type.nodes = undefined;
      hrefs[index] = href;
    }
    if (type.nodes) return type.nodes;
    const runs = runsOf(code, names, hrefs);
    const hasLink = runs.some(({ href }) => href !== undefined);
    return (type.nodes = runs.map((run) =>
      hasLink && run.href === undefined ? { type: "text", value: run.title } : targetNode(run),
    ));
  }

  #hrefOfName({ name, key }: NameInCode, owner: Entry): string | undefined {
    const list = owner.construct.attributes.uses;
    if (list === undefined) return undefined;
    let uses = this.#uses.get(list);
    if (!uses) this.#uses.set(list, (uses = parseUses(list)));
    const id = uses.get(key) ?? uses.get(name);
    if (id === undefined || id === owner.id) return undefined;
    const entry = this.outline.find(id, owner.assembly);
    return entry ? this.hrefOf(entry) : this.#external(id).href;
  }

  #external(id: string): Target {
    let target = this.#externals.get(id);
    if (target) return target;
    const { title = id.slice(2), href, path, anchor } = this.outline.externals.get(id)?.attributes ?? {};
    if (path === undefined) {
      target = { title, href: href !== undefined && isSafeUrl(href) ? href : undefined };
    } else {
      const file = encodePath(relativePath(this.page, this.context.pathFromOutput(path)));
      target = { title, href: file + (anchor ? `#${anchor}` : "") };
    }
    this.#externals.set(id, target);
    return target;
  }
}

function titleOf(entry: Entry, from: Entry, manner: Attributes | undefined): string {
  const named = manner?.overloads && entry.role === "member" ? { ...entry, title: overloadName(entry) } : entry;
  if (manner?.display === "full") return fullTitle(named);
  return manner?.display === "qualified" ? qualifiedTitle(named) : linkTitle(named, from);
}

/** `List<T>.Add(T)` gives `Add(T)`. */
function withoutQualifier(title: string): string {
  const [name = ""] = title.split(/[([]/, 1);
  return title.slice(name.lastIndexOf(".") + 1);
}

function namesIn(code: string): NameInCode[] {
  const pattern = /[^ -~]/.test(code) ? NAME : ASCII_NAME;
  const arities = code.includes("<") ? aritiesIn(code) : undefined;
  const names: NameInCode[] = [];
  for (let match; (match = pattern.exec(code));) {
    const { 0: name, index } = match;
    names.push({ name, key: `${name}\`${arities?.get(index + name.length) ?? 0}`, index });
  }
  return names;
}

function runsOf(code: string, names: readonly NameInCode[], hrefs: readonly (string | undefined)[]): Target[] {
  const runs: Target[] = [];
  let at = 0;
  names.forEach(({ name, index }, place) => {
    const href = hrefs[place];
    if (href === undefined) return;
    if (index > at) runs.push({ title: code.slice(at, index), href: undefined });
    runs.push({ title: name, href });
    at = index + name.length;
  });
  if (at < code.length) runs.push({ title: code.slice(at), href: undefined });
  return runs;
}
