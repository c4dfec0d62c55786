/** The address of each source file on the web, from `--source-url` or the git remote. */
import { dirname } from "node:path";
import type { Settings } from "../../host/config/settings.js";
import { readCheckout } from "../../host/files/git.js";
import { gitRootOf, relativeName } from "../../host/files/paths.js";
import type { Workspace } from "../../host/files/workspace.js";
import { UsageError } from "../../model/diagnostics/errors.js";
import { decodePath, encodePath, isSafeUrl } from "../../model/urls.js";

/** Gives a file's address, with `{line}` left in place. Undefined if links are off, or after a warning. */
export type SourceLinker = (path: string) => string | undefined;

export function sourceLinker({ sourceLinks, sourceUrl }: Settings, workspace: Workspace): SourceLinker {
  if (sourceUrl !== undefined) checkTemplate(sourceUrl);
  else if (!sourceLinks) return () => undefined;

  // Submodules, and PATHs in several checkouts, each have a remote and a commit of their own.
  const templates = new Map<string | undefined, string | undefined>();
  return (path) => {
    const root = gitRootOf(dirname(path));
    if (!templates.has(root)) {
      const warn = (cause: string): undefined =>
        void workspace.log.add("no-source-links", `no links to source: ${cause}`, { file: workspace.nameOf(path) });
      templates.set(root, templateFor(root, sourceUrl, warn));
    }
    return templates.get(root)?.replaceAll("{path}", encodePath(relativeName(root ?? workspace.base, path)));
  };
}

/** All that the addresses of the files in these folders take from git. */
export function checkoutsOf(folders: Iterable<string>, { sourceLinks, sourceUrl }: Settings): unknown[] {
  if (!(sourceUrl?.includes("{commit}") ?? sourceLinks)) return [];
  const roots = new Set([...folders].map(gitRootOf));
  return [...roots].map((root) => root && readCheckout(root));
}

function checkTemplate(template: string): void {
  const unknown = /\{(?!(?:path|line|commit)\})\w*\}/.exec(template)?.[0];
  if (unknown) throw new UsageError(`--source-url knows {path}, {line} and {commit}, but not ${unknown}`);
  if (!template.includes("{path}")) throw new UsageError("--source-url must contain {path}");
  if (!isSafeUrl(template)) throw new UsageError("--source-url must be a web address or a relative one");
}

/** The template for one checkout, with the commit filled in. */
function templateFor(
  root: string | undefined,
  given: string | undefined,
  warn: (cause: string) => undefined,
): string | undefined {
  if (given?.includes("{commit}") === false) return given;
  if (root === undefined) return warn("this file is in no git checkout; use --source-url, without {commit}");
  const { commit, remotes } = readCheckout(root);
  const template = given ?? remotes.map(templateOfRemote).find((each) => each !== undefined);
  // The remote is not quoted, as it may hold a password.
  if (template === undefined) return warn("this file's checkout has no http, https or ssh remote; use --source-url");
  if (commit === undefined)
    return warn("the commit of this file's checkout cannot be read; use --source-url, without {commit}");
  return template.replaceAll("{commit}", commit);
}

function templateOfRemote(remote: string): string | undefined {
  // `user@host:path` is short for an ssh address. A single letter before the colon is a drive.
  const address = remote.includes("://") ? remote : remote.replace(/^([^/\\:]{2,}):\/?/, "ssh://$1/");
  if (!URL.canParse(address)) return undefined;
  const { protocol, hostname, origin, pathname } = new URL(address);
  const isWeb = protocol === "https:" || protocol === "http:";
  // A password with a bare slash in it would be read as the start of the path.
  if ((!isWeb && !/ssh|^git:/.test(protocol)) || pathname.includes("@")) return undefined;
  const path = encodePath(decodePath(pathname)).replace(/(?:\.git)?\/?$/, "");
  if (hostname === "" || path === "") return undefined;
  const host = hostname.toLowerCase().replace(/^(?:alt|vs-)?ssh\.(?=.*\.)/, "");
  return templateOnHost(isWeb ? origin : `https://${host}`, host, path);
}

/** Servers are told apart by their names and the shape of their paths. */
function templateOnHost(site: string, host: string, path: string): string {
  const isAzure = host === "dev.azure.com" || host.endsWith("visualstudio.com");
  const azure = isAzure ? /^\/v3(\/[^/]+\/[^/]+)(\/[^/]+)$/.exec(path) : null;
  if (azure || path.includes("/_git/")) {
    const repository = azure ? `https://dev.azure.com${azure[1]}/_git${azure[2]}` : site + path;
    return `${repository}?path=/{path}&version=GC{commit}&line={line}&lineEnd={line}&lineStartColumn=1&lineEndColumn=1000`;
  }
  if (host === "bitbucket.org") return `${site}${path}/src/{commit}/{path}#lines-{line}`;
  const server = host.includes("bitbucket") ? /^(.*?)(?:\/scm)?\/([^/]+)\/([^/]+)$/.exec(path) : null;
  if (server) return `${site}${server[1]}/projects/${server[2]}/repos/${server[3]}/browse/{path}?at={commit}#{line}`;
  if (host.includes("gitlab")) return `${site}${path}/-/blob/{commit}/{path}#L{line}`;
  if (/gitea|forgejo|codeberg/.test(host)) return `${site}${path}/src/commit/{commit}/{path}#L{line}`;
  return `${site}${path}/blob/{commit}/{path}#L{line}`;
}
