/** Turns check's diagnostics, which have a point, into the protocol's, which have a range. */
import { type Diagnostic as EditorDiagnostic, DiagnosticSeverity } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { addTo } from "../../model/declarations.js";
import type { Analysis } from "./analyser.js";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};
/** How far an underline is looked for, so that many findings on one very long line stay cheap. */
const REACH = 1000;
/** A tag, an entity, a stray sign, an attribute, a comment to the end of its line, or a word. */
const THING = /^(?:<(?:[^<>"']|"[^"\n]*"|'[^'\n]*')*>|&#?\w+;|[<&]|[\w:-]+\s*=\s*"[^"\n]*"|\/[/*].*|\S+)/u;
const WORDS = /[\p{L}\p{M}\p{N}_]+(?:-[\p{L}\p{M}\p{N}_]+)*/gu;

export function diagnosticsOf({ diagnostics, declarations }: Analysis, document: TextDocument): EditorDiagnostic[] {
  const text = document.getText();
  const names = new Map<number, string[]>();
  for (const { attributes } of declarations.map(({ construct }) => construct)) {
    if (attributes.linenum !== undefined) addTo(names, Number(attributes.linenum), attributes.name ?? "");
  }
  return diagnostics.map(({ line = 1, column = 1, severity, code, message }) => {
    // Columns do not count a byte order mark, which some clients send.
    const mark = Number(line === 1 && text.startsWith("\ufeff"));
    const offset = document.offsetAt({ line: line - 1, character: column - 1 + mark });
    const ahead = text.slice(offset, offset + REACH);
    const [start, end] =
      column === 1 && !/^[<&]/.test(ahead) ? nameOrLine(ahead, names.get(line) ?? [], message) : thingAt(ahead);
    const range = { start: document.positionAt(offset + start), end: document.positionAt(offset + end) };
    return { range, severity: SEVERITIES[severity], code, source: "tagloom", message };
  });
}

function thingAt(ahead: string): [number, number] {
  const start = ahead.search(/[^ \t]|$/);
  return [start, start + (THING.exec(ahead.slice(start))?.[0].trimEnd().length ?? 0)];
}

function nameOrLine(ahead: string, names: readonly string[], message: string): [number, number] {
  const line = ahead.slice(0, ahead.search(/[\r\n]|$/)).trimEnd();
  const declared = new Set(names.slice(0, REACH));
  const places = [...line.matchAll(WORDS)].filter(([word]) => declared.has(word));
  // Of several declarations on a line, the message names the one that it means, after those that enclose it.
  const meant = message.match(WORDS)?.findLast((word) => declared.has(word)) ?? places[0]?.[0];
  const candidates = places.filter(([word]) => word === meant);
  // In `Color Color { get; }`, the first is the type.
  const place =
    candidates.find(({ 0: word, index }) => !/^[?*&]?\s+\p{L}/u.test(line.slice(index + word.length))) ?? candidates[0];
  return place ? [place.index, place.index + place[0].length] : [line.search(/\S|$/), line.length];
}
