import type { RunOptions } from "../../host/config/settings.js";
import type { Diagnostic } from "../../model/diagnostics/log.js";
import type { Links } from "../../model/links.js";
import { compareText } from "../../model/order.js";
import { type Element, structureOf } from "../../model/tree.js";
import { type RunResult, countsOf, resultOf } from "../../pipeline/commands.js";
import { gather } from "../../pipeline/gather.js";
import { buildModel } from "../../pipeline/model.js";
import { type BuiltIns, type Session, startSession } from "../../pipeline/session.js";
import { checkViews } from "../../pipeline/views.js";
import { type Coverage, measureCoverage, shortfallMessage } from "./coverage.js";
import { applyRules } from "./rules.js";

export interface CheckResult extends RunResult {
  /** False if there is any warning or error. */
  ok: boolean;
  coverage: Coverage[];
}

export interface CheckRun extends CheckResult {
  session: Session;
  /** A path to stand for a finding that has no file of its own. */
  homeOf(finding: Diagnostic): string;
}

export interface Checked {
  /** In the order of their files and lines. */
  diagnostics: Diagnostic[];
  coverage: Coverage[];
  linked: Element;
  links: Links;
}

export async function checkSession(session: Session, onModel?: (model: Element) => void): Promise<Checked> {
  const { settings, workspace, registry } = session;
  const { log } = workspace;
  // A package that is not restored is no fault of a comment.
  log.setSeverities({ "unknown-type": "info", ...settings.rules });
  const { linked, model, links } = await buildModel(await gather(session), session);
  onModel?.(model);
  applyRules(linked, registry, log);
  const coverage = measureCoverage(model, settings.view, settings.minCoverage, log);
  const diagnostics = log.diagnostics.sort(
    (a, b) =>
      Number(!a.file) - Number(!b.file) ||
      compareText(a.file ?? "", b.file ?? "") ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
  return { diagnostics, coverage, linked, links };
}

export async function runCheck(options: RunOptions, builtIns: BuiltIns): Promise<CheckRun> {
  const session = await startSession(options, builtIns);
  const { diagnostics, coverage, linked } = await checkSession(session, (model) => checkViews(model, session));
  return {
    ...resultOf(countsOf(linked), session),
    ok: !session.workspace.log.failed(true),
    diagnostics,
    coverage,
    session,
    homeOf: (finding) => homeOf(finding, linked, coverage, session),
  };
}

/** The first file of the assembly that a finding is about, else of any assembly, else the first PATH. */
function homeOf({ message }: Diagnostic, linked: Element, coverage: readonly Coverage[], session: Session): string {
  const { settings, workspace } = session;
  const short = coverage.find((each) => shortfallMessage(each, settings.minCoverage) === message);
  const name = structureOf(linked, "assembly")
    .filter(({ attributes }) => !short || attributes.name === short.assembly)
    .flatMap((assembly) => structureOf(assembly, "file"))[0]?.attributes.name;
  return name === undefined ? (settings.paths[0] ?? workspace.cwd) : workspace.pathOf(name);
}
