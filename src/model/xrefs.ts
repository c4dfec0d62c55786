/** Links by a full name, which mean the same in a guide, a header and any language's comment. */
import { decodePath } from "./urls.js";

/** Before a name that is to be resolved as an `xref:` address is. */
export const XREF = "xref:";
/** Before one that may be no link at all, and so must be given in full. */
export const MENTION = "xref:@";
/** Starts the ID of a file that a guide links to. Its path is from the working directory, and is percent-encoded. */
export const FILE_ID = "file:";

/** `@Name`, `@"Name"` or `@'Name'`, but no part of an e-mail address, a path or a call. */
export const AT_NAME =
  /(?<![^\s([*_])@(?:"(?<double>[^"\n]{1,300})"|'(?<single>[^'\n]{1,300})'|(?<bare>\p{L}[\p{L}\p{N}_]*(?:(?:[.#`-]|\.#|::)[\p{L}\p{N}_]+)*)(?![\p{L}\p{N}_(@/]|[.-][\p{L}\p{N}_]))/u;

export function mentionIn({ groups }: RegExpExecArray): string | undefined {
  return groups?.double ?? groups?.single ?? groups?.bare;
}

export const isXref = (address: string): boolean => /^xref:/i.test(address);

/** The name in an address, and the text that its query asks for. */
export function parseXref(address: string): { name: string; text: string | undefined } {
  const [name = "", query] = address.replace(/^xref:/i, "").split(/\?(?=\w+=)/, 2);
  return { name: decodePath(name), text: new URLSearchParams(query).get("text") ?? undefined };
}
