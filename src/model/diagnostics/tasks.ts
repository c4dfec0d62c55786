/** The pieces of work that `serve` may do again or carry over, as the log knows them. */

export const LINKING = "linking";

/** Counting the names that missing dependencies affect. */
export const SUMMING_UP = "summing up";

export const decoding = (file: string | undefined): string => `decoding ${file}`;

export const extracting = (file: string | undefined): string => `extracting ${file}`;

/** Binding the names in a file's tags. */
export const binding = (file: string | undefined): string => `binding ${file}`;

export const handling = (file: string | undefined): string => `handling ${file}`;

export const SURFACE = "surface";
