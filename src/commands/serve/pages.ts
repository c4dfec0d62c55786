/** What the server adds to a site: the reload script and its own plain pages. */
export const SCRIPT_PATH = "/.tagloom/reload.js";
export const EVENTS_PATH = "/.tagloom/events";

/** `version` names the build that made the page, so that the page can tell when it is behind. */
export function withReloadScript(html: string, version: string): string {
  const script = `<script src="${SCRIPT_PATH}" data-events="${EVENTS_PATH}" data-version="${version}"></script>`;
  const end = html.lastIndexOf("</body>");
  return end < 0 ? html + script : html.slice(0, end) + script + html.slice(end);
}

export function messagePage(title: string, lines: readonly string[]): string {
  const escape = (text: string): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escape(title)}</title>
</head>
<body style="font: 1rem/1.5 system-ui, sans-serif; max-width: 50rem; margin: 4rem auto; padding: 0 1rem">
<main>
<h1>${escape(title)}</h1>
${lines.map((line) => `<p>${escape(line)}</p>`).join("\n")}
<p><a href="/">Go to the start page</a></p>
</main>
</body>
</html>
`;
}
