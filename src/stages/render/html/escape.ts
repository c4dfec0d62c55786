const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

const SPECIAL = /[&<>"']/g;
/** Most text has none, and replacing by a function is slow even then. */
const HAS_SPECIAL = new RegExp(SPECIAL.source);

/** Safe in text and in quoted attributes alike. */
export function escapeHtml(text: string): string {
  return HAS_SPECIAL.test(text) ? text.replace(SPECIAL, (character) => ENTITIES[character] ?? character) : text;
}

/** The title alone where there is no address. */
export function linkHtml(href: string | undefined, html: string): string {
  return href === undefined ? html : `<a href="${escapeHtml(href)}">${html}</a>`;
}

/** Whether showing an image would make a request to another site. */
export function isRemote(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|[/\\]{2})/i.test(url.replace(/[\s\p{Cc}]/gu, ""));
}

/** Long names may break where their parts meet. */
export const breakable = (title: string): string => escapeHtml(title).replace(/(\.|::|\(|&lt;|_(?=\w))/g, "$1<wbr>");
