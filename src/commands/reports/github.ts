import type { Diagnostic } from "../../model/diagnostics/log.js";

/** Workflow commands. Their escapes keep a message from starting a command of its own. */
export function githubReport(findings: readonly Diagnostic[]): string {
  return findings
    .map(({ severity, code, message, file, line, column }) => {
      const properties = Object.entries({ file, line, col: column, title: code })
        .filter(([, value]) => value !== undefined)
        .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
      return `::${severity === "info" ? "notice" : severity} ${properties.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
    })
    .join("");
}
