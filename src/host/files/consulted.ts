/** Whether an entry of a folder is of any interest. */
export type EntryFilter = (path: string, isFolder: boolean) => boolean;

/** What a run has looked at, and so what must be watched to keep its result current. All paths are absolute. */
export class Consulted {
  /** Those that were asked for in vain are here too. */
  readonly files = new Set<string>();
  /** Folders in which a new entry can change the result. */
  readonly folders = new Map<string, EntryFilter[]>();

  /** The file names that samples and includes have asked for, in lower case. A source file may be such a file too. */
  readonly quotedNames = new Set<string>();

  addFolder(folder: string, filter: EntryFilter): void {
    this.folders.set(folder, [...(this.folders.get(folder) ?? []), filter]);
  }
}
