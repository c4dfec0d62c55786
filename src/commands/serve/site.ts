/** Answers requests from the last good build. No URL ever reaches the file system. */
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { posix } from "node:path";
import { packageFile } from "../../host/files/paths.js";
import { type Diagnostic, formatDiagnostic } from "../../model/diagnostics/log.js";
import { decodePath } from "../../model/urls.js";
import { HOME_PAGE, type SiteBuild, type SiteFiles, diagnosticOf } from "./build.js";
import { EVENTS_PATH, SCRIPT_PATH, messagePage, withReloadScript } from "./pages.js";

const HTML = "text/html; charset=utf-8";
const TEXT = "text/plain; charset=utf-8";
const SCRIPT = "text/javascript; charset=utf-8";
const CONTENT_TYPES = new Map([
  [".html", HTML],
  [".js", SCRIPT],
  [".mjs", SCRIPT],
  [".txt", TEXT],
  [".md", TEXT],
  [".yml", TEXT],
  [".css", "text/css; charset=utf-8"],
  [".json", "application/json"],
  [".xml", "application/xml"],
  [".pdf", "application/pdf"],
  [".svg", "image/svg+xml"],
  [".ico", "image/x-icon"],
  [".jpg", "image/jpeg"],
  [".woff2", "font/woff2"],
  ...["png", "jpeg", "gif", "webp", "avif", "bmp"].map((name) => [`.${name}`, `image/${name}`] as const),
]);
const COMMON_HEADERS = { "cache-control": "no-store", "x-content-type-options": "nosniff" };
/** Any other name that leads here belongs to a site that wants to read this one. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
const MAX_SHOWN_PROBLEMS = 100;

type Answer = [status: number, type: string, body: string | Uint8Array];

export class LiveSite {
  readonly #script = readFileSync(packageFile("dist/src/commands/serve/reload.js"));
  readonly #listeners = new Set<ServerResponse>();
  #files: SiteFiles | undefined;
  #version = randomUUID();
  #problems: string[] = [];

  constructor(private readonly onProblem: (diagnostic: Diagnostic) => void) {}

  /** Takes a build's files if it is good, else its diagnostics, and tells the open pages. */
  update({ result, files }: SiteBuild): void {
    if (result.ok) {
      this.#files = files;
      this.#version = randomUUID();
    }
    this.#problems = result.ok ? [] : causesOfFailure(result.diagnostics);
    for (const listener of this.#listeners) this.#tell(listener);
  }

  handle(request: IncomingMessage, response: ServerResponse): void {
    const { method, url = "", headers } = request;
    const path = url.replace(/\?.*/s, "");
    if (!LOOPBACK_HOST.test(headers.host ?? "")) {
      this.#send(response, [403, TEXT, "This server answers only to localhost and 127.0.0.1.\n"]);
    } else if (method !== "GET" && method !== "HEAD") {
      this.#send(response.setHeader("allow", "GET, HEAD"), [405, TEXT, "Only GET and HEAD are allowed.\n"]);
    } else if (path === EVENTS_PATH && method === "GET") {
      response.writeHead(200, { ...COMMON_HEADERS, "content-type": "text/event-stream" });
      this.#listeners.add(response.on("close", () => this.#listeners.delete(response)));
      this.#tell(response);
    } else {
      this.#send(response, this.#answer(path));
    }
  }

  #answer(path: string): Answer {
    if (path === SCRIPT_PATH) return [200, SCRIPT, this.#script];
    if (!this.#files) return [503, HTML, messagePage("There is no site yet", this.#problems)];
    const file = this.#files.get(decodePath(path.slice(1)) + (path.endsWith("/") ? HOME_PAGE : ""));
    if (!file) return [404, HTML, messagePage("Page not found", ["The site has no such page."])];
    try {
      return [
        200,
        CONTENT_TYPES.get(posix.extname(file.path).toLowerCase()) ?? "application/octet-stream",
        file.content,
      ];
    } catch (error) {
      const diagnostic = diagnosticOf(error);
      this.onProblem(diagnostic);
      return [500, HTML, messagePage("This page cannot be made", [formatDiagnostic(diagnostic)])];
    }
  }

  #send(response: ServerResponse, [status, type, content]: Answer): void {
    const body = type === HTML ? withReloadScript(Buffer.from(content).toString(), this.#version) : content;
    response.writeHead(status, { ...COMMON_HEADERS, "content-type": type, "content-length": Buffer.byteLength(body) });
    response.end(body);
  }

  #tell(listener: ServerResponse): void {
    listener.write(`data: ${JSON.stringify({ version: this.#version, problems: this.#problems })}\n\n`);
  }
}

/** The errors, or the warnings where `strict` has made them fail. */
function causesOfFailure(diagnostics: readonly Diagnostic[]): string[] {
  const severity = diagnostics.some((diagnostic) => diagnostic.severity === "error") ? "error" : "warning";
  const lines = diagnostics.filter((diagnostic) => diagnostic.severity === severity).map(formatDiagnostic);
  const rest = lines.length - MAX_SHOWN_PROBLEMS;
  return rest > 0 ? [...lines.slice(0, MAX_SHOWN_PROBLEMS), `…and ${rest} more in the terminal`] : lines;
}
