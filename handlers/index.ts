import type { TagHandler } from "../src/plugin.js";
import { blockHandlers } from "./blocks.js";
import { codeHandlers } from "./code.js";
import { formattingHandlers } from "./formatting.js";
import { includeHandler } from "./include.js";
import { inheritdocHandler } from "./inheritdoc.js";
import { listHandlers } from "./lists.js";
import { noteHandlers } from "./notes.js";
import { referenceHandlers } from "./references.js";
import { sandcastleHandlers } from "./sandcastle.js";
import { xrefHandler } from "./xref.js";

export const handlers: TagHandler[] = [
  ...blockHandlers,
  ...codeHandlers,
  ...formattingHandlers,
  ...listHandlers,
  ...noteHandlers,
  ...referenceHandlers,
  ...sandcastleHandlers,
  includeHandler,
  inheritdocHandler,
  xrefHandler,
];
