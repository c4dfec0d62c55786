/** What a diff finds. */

/** One declaration that differs between the two sides. */
export interface Change {
  assembly: string;
  /** Its old ID, if it had one. */
  id: string;
  change: "added" | "removed" | "changed" | "deprecated";
  breaking: boolean;
  /** All that differs, with "; " between. */
  reason: string;
  /** Its signature on each side where it exists. */
  old: string | null;
  new: string | null;
  /** Where it is now, or was if it is removed. From the working directory, with forward slashes. */
  file: string;
  line: number;
  /** Its qualified name as a reader knows it, such as `Shop.Cart.Add(string)`. */
  title: string;
  /** The first paragraph of its comment, as plain text. */
  summary?: string;
  /** Present if this version deprecates it, whatever `change` is: the author's reason as plain text, or "". */
  deprecation?: string;
}
