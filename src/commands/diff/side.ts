/** Reads one side of a diff: a folder, a file or a git revision. */
import { existsSync } from "node:fs";
import { toPath } from "../../host/config/paths.js";
import type { Settings } from "../../host/config/settings.js";
import { isFolder, isInside, relativeName } from "../../host/files/paths.js";
import { withRevision } from "../../host/files/revision.js";
import { UsageError } from "../../model/diagnostics/errors.js";
import type { Diagnostic } from "../../model/diagnostics/log.js";
import { gather } from "../../pipeline/gather.js";
import { type Modelled, buildModel } from "../../pipeline/model.js";
import { type BuiltIns, type Session, sessionFor } from "../../pipeline/session.js";
import { isSavedXml } from "../../stages/find/find.js";

export interface Side extends Pick<Modelled, "linked" | "model" | "links"> {
  /** What messages call it. */
  label: string;
  session: Session;
  /** The values of `--path` that it does not have. */
  lacking: readonly string[];
  /** A file of the tree, as the user knows it. */
  shownName(this: void, name: string): string;
}

/** Where a side lies. */
interface Place {
  label: string;
  /** Stands for the working directory: a revision's copy has its own. */
  home: string;
  /** What `--path` starts from, or the one thing to read. */
  root: string;
  /** Within the root; none for all of it. */
  paths: readonly string[];
}

/** With one of these, what was read is not the side's API. Faults in comments and pages are for `check`. */
const FATAL = new Set(["nothing-found", "invalid-input", "newer-format", "plugin-failed"]);
/** With one of these, a file's declarations may seem to have come or gone. */
const DOUBTFUL = new Set(["unreadable-file", "limit-exceeded"]);

/** `name` is undefined for the working tree. The side is good until `use` has finished. */
export async function withSide<T>(
  name: string | undefined,
  settings: Settings,
  builtIns: BuiltIns,
  use: (side: Side) => Promise<T> | T,
): Promise<T> {
  const { cwd, path: named = [] } = settings;
  const paths = (named.length > 0 ? named : settings.paths).map((path) => relativeName(cwd, toPath(cwd, path)) || ".");
  const read = (place: Place): Promise<Side> => readSide(place, settings, builtIns);
  if (name === undefined) return use(await read({ label: "the working tree", home: cwd, root: cwd, paths }));
  const root = toPath(cwd, name);
  if (name !== "" && existsSync(root)) {
    const isWhole = !isFolder(root) || named.some((path) => path !== "." && isInside(toPath(cwd, path), root));
    return use(await read({ label: name, home: cwd, root, paths: root === cwd ? paths : isWhole ? [] : named }));
  }
  return withRevision(name, cwd, async (home, requireFiles) => {
    const side = await read({ label: name, home, root: home, paths });
    requireFiles(side.session.workspace.consulted.files);
    return use(side);
  });
}

async function readSide({ label, home, root, paths }: Place, settings: Settings, builtIns: BuiltIns): Promise<Side> {
  const lacking = paths.filter((path) => !existsSync(toPath(root, path)));
  const present = paths.filter((path) => !lacking.includes(path)).map((path) => toPath(root, path));
  if (paths.length > 0 && present.length === 0) throw new UsageError(`${label} has no ${lacking.join(" or ")}`);
  const own: Settings = {
    ...settings,
    cwd: home,
    paths: present.length > 0 ? present : [root],
    setups: new Map(),
    signatures: "caller",
    // These shape only the pages.
    guides: [],
    overwrites: [],
    hide: [],
    xref: [],
    sourceLinks: false,
    rules: {},
  };
  delete own.sourceUrl;
  const session = { ...(await sessionFor(own, builtIns, { pluginFolder: settings.cwd })), readsHeaders: false };
  const doc = await gather(session);
  refuseIfUnread(label, session);
  const { linked, model, links } = await buildModel(doc, session);
  refuseIfUnread(label, session);
  const { workspace } = session;
  // A saved file's names are from where it was made, which nothing records.
  const shownName = (name: string): string => (isSavedXml(root) ? name : relativeName(home, workspace.pathOf(name)));
  return { label, session, linked, model, links, lacking, shownName };
}

export function refuseIfUnread(label: string, { workspace }: Session): void {
  const { diagnostics } = workspace.log;
  const fatal = diagnostics.find(({ code }) => FATAL.has(code));
  if (!fatal) return;
  const fault = fatal.code === "nothing-found" ? (diagnostics.find(({ code }) => DOUBTFUL.has(code)) ?? fatal) : fatal;
  const place = fault.file === undefined ? "" : `${fault.file}:${fault.line ?? 1}: `;
  throw new UsageError(`cannot compare ${label}: ${place}${fault.message}`);
}

/** The warnings that bear on a diff. */
export function doubtsOf({ label, session }: Side): Diagnostic[] {
  return session.workspace.log.diagnostics
    .filter(({ code }) => DOUBTFUL.has(code))
    .map((diagnostic) => ({ ...diagnostic, message: `in ${label}: ${diagnostic.message}` }));
}
