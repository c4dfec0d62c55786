/** Reads the records that tools keep for themselves, whose absence is usual and calls for no message. */
import { LIMITS } from "../../model/limits.js";
import { cleanText } from "../../model/xml/characters.js";
import { decode } from "./decode.js";
import { disk } from "./disk.js";

/** Empty unless the path leads to a regular file of text. */
export function textOrNothing(path: string): string {
  try {
    const stats = disk.status(path);
    return stats.isFile() && stats.size <= LIMITS.fileBytes ? cleanText(decode(disk.bytes(path))?.text ?? "") : "";
  } catch {
    return "";
  }
}
