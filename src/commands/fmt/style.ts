/** How a file's comments are laid out: the options, then .editorconfig, then the defaults. */
import { causeOf } from "../../model/diagnostics/errors.js";
import type { Session } from "../../pipeline/session.js";

export interface Style {
  width: number;
  tabWidth: number;
  indentSize: number;
  spacesAroundEquals: boolean;
  spaceAfterLastAttribute: boolean;
  spaceBeforeSelfClose: boolean;
}

const WIDEST_INDENT = 100;

export async function styleFor(path: string, { settings, workspace }: Session): Promise<Style> {
  const { parse } = await import("editorconfig");
  const configured: Record<string, unknown> = await parse(path).catch((error: unknown) => {
    const at = { file: workspace.nameOf(path), line: 1 };
    workspace.log.add("unreadable-file", `its .editorconfig was not read: ${causeOf(error)}`, at);
    return {};
  });
  const count = (key: string, most: number): number | undefined => {
    const value = configured[key];
    return typeof value === "number" && Number.isInteger(value) && value > 0 && value <= most ? value : undefined;
  };
  return {
    width: settings.width ?? count("max_line_length", Infinity) ?? 120,
    tabWidth: count("tab_width", WIDEST_INDENT) ?? 4,
    indentSize: settings.indentSize ?? count("indent_size", WIDEST_INDENT) ?? 4,
    spacesAroundEquals: settings.spacesAroundEquals ?? false,
    spaceAfterLastAttribute: settings.spaceAfterLastAttribute ?? false,
    spaceBeforeSelfClose: settings.spaceBeforeSelfClose ?? false,
  };
}

/** The column that a line has reached after more text. */
export function columnAfter(column: number, text: string, { tabWidth }: Style): number {
  let reached = column;
  for (const character of text) reached += character === "\t" ? tabWidth - (reached % tabWidth) : 1;
  return reached;
}
