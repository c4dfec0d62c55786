import type { Options } from "../../host/config/options.js";
import { type RunOptions, settingsFor } from "../../host/config/settings.js";
import { relativeName } from "../../host/files/paths.js";
import { UsageError } from "../../model/diagnostics/errors.js";
import type { Diagnostic } from "../../model/diagnostics/log.js";
import { structureOf } from "../../model/tree.js";
import type { BuiltIns } from "../../pipeline/session.js";
import { applyAccepted, readAccepted } from "./accepted.js";
import { Api } from "./api.js";
import type { Change } from "./change.js";
import { changesBetween } from "./compare.js";
import { type Side, doubtsOf, refuseIfUnread, withSide } from "./side.js";

export interface DiffOptions extends RunOptions {
  /** A folder, a saved intermediate file or a git revision. */
  old: string;
  /** The same. Default: the working tree. */
  new?: string | undefined;
}

export interface DiffResult {
  /** False if a change of the `failOn` kind is not accepted, or after a warning under `strict`. */
  ok: boolean;
  changes: Change[];
  /** Those of the changes that the `accept` file names. */
  accepted: Change[];
  /** Files that could not be read, and accepted changes that did not occur. */
  diagnostics: Diagnostic[];
}

export interface DiffRun extends DiffResult {
  cwd: string;
  report: NonNullable<Options["report"]>;
}

/** Throws a UsageError if a side cannot be read. */
export async function runDiff({ old, new: now, ...options }: DiffOptions, builtIns: BuiltIns): Promise<DiffRun> {
  if (typeof old !== "string" || !["string", "undefined"].includes(typeof now))
    throw new UsageError('"old" and "new" must each be a folder, a saved file or a git revision');
  const settings = await settingsFor(options);
  const { cwd, accept, failOn = "breaking", report = "text", strict = false } = settings;
  const known = accept === undefined ? undefined : readAccepted(relativeName(cwd, accept), cwd);
  const { changes, doubts } = await withSide(old, settings, builtIns, (before) =>
    withSide(now, settings, builtIns, (after) => compareSides(before, after)),
  );
  const { accepted, notices } = known ? applyAccepted(changes, known) : { accepted: new Set<Change>(), notices: [] };
  const fails = (change: Change): boolean =>
    !accepted.has(change) && (failOn === "any" || (failOn === "breaking" && change.breaking));
  const ok = !changes.some(fails) && !(strict && doubts.length > 0);
  return { ok, changes, accepted: [...accepted], diagnostics: [...doubts, ...notices], cwd, report };
}

function compareSides(before: Side, after: Side): { changes: Change[]; doubts: Diagnostic[] } {
  const unknown = before.lacking.find((path) => after.lacking.includes(path));
  if (unknown !== undefined) throw new UsageError(`neither ${before.label} nor ${after.label} has ${unknown}`);
  const usesRules = isLinked(before) && isLinked(after);
  const changes = changesBetween(new Api(before, usesRules), new Api(after, usesRules));
  // The surface rules that were asked meanwhile may have failed.
  for (const { label, session } of [before, after]) refuseIfUnread(label, session);
  return { changes, doubts: [...doubtsOf(before), ...doubtsOf(after), ...[before, after].flatMap(noteIfUnlinked)] };
}

/** A saved model has lost what the linkers work from. */
function isLinked({ linked, model }: Side): boolean {
  return structureOf(linked, "assembly").length === structureOf(model, "assembly").length;
}

function noteIfUnlinked(side: Side): Diagnostic[] {
  if (isLinked(side)) return [];
  const message =
    `${side.label} is a saved model, so only additions, removals and deprecations are found; ` +
    'save it with "tagloom extract" to find the rest';
  return [{ severity: "warning", code: "partial-diff", message }];
}
