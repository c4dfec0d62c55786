/** The pieces of work that `serve` may do again or carry over, as the log knows them. */

export const LINKING = "linking";

/** Decoding and extracting a file, and binding the names in its tags. */
export const reading = (file: string | undefined): string => `reading ${file}`;

export const handling = (file: string | undefined): string => `handling ${file}`;
