/** Where the images that are embedded in headers and comments are written. */
import { posix } from "node:path";
import type { OutputFile } from "../../../model/api.js";
import { safeFileName, shortDigest } from "../../../model/file-names.js";
import { decodePath } from "../../../model/urls.js";

export const IMAGE_FOLDER = "images/";

/** Named by its content, so that images of one name from different folders stay apart. */
export function imagePath(source: string, base64: string): string {
  return `${IMAGE_FOLDER}${shortDigest(base64)}/${safeFileName(posix.basename(source))}`;
}

/** The file that an image's `src` names. */
export const sourceOf = (src: string): string => decodePath(src.replace(/[?#].*/, "")).replaceAll("\\", "/");

export function imageFile(source: string, base64: string): OutputFile {
  return { path: imagePath(source, base64), content: Buffer.from(base64, "base64") };
}
