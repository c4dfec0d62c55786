const SAFE_SCHEMES = new Set(["http", "https", "mailto", "ftp", "ftps", "tel"]);

/** Whether an address may become a link: a relative one, or one whose scheme cannot run code. */
export function isSafeUrl(url: string): boolean {
  // Browsers ignore white space and control characters in a scheme.
  const compact = url.replace(/[\s\p{Cc}]/gu, "");
  const scheme = /^([^/?#:]*):/.exec(compact)?.[1];
  return compact !== "" && (scheme === undefined || SAFE_SCHEMES.has(scheme.toLowerCase()));
}

/** Percent-encodes a relative path for use in a link, brackets and quotes included. */
export function encodePath(path: string): string {
  if (/^[\w./-]*$/.test(path)) return path;
  const encode = (segment: string): string =>
    encodeURIComponent(segment).replace(
      /[()'*!]/g,
      (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
    );
  return path.split("/").map(encode).join("/");
}

/** Undoes percent-encoding; a stray `%` means that there was none. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

export const IMAGE_FILE = /\.(png|jpe?g|gif|svg|webp|avif|bmp|ico)$/i;
