/** The block rules that only whole documents have. */
import type { BlockRule } from "./block-rules.js";

const FOOTNOTE = /^\[\^([^\s[\]]+)\]:[ \t]*/;

/** `[^label]: text`, which goes on in indented lines. */
export const footnote: BlockRule = (state, line, end, isTrial) => {
  const [shift = 0, indent = 0] = [state.tShift[line], state.sCount[line]];
  const [mark, label] = FOOTNOTE.exec(state.src.slice((state.bMarks[line] ?? 0) + shift, state.eMarks[line])) ?? [];
  if (mark === undefined || isTrial) return mark !== undefined;
  Object.assign(state.push("footnote_open", "", 1), { map: [line, line + 1], info: label });
  const outer = state.blkIndent;
  state.tShift[line] = shift + mark.length;
  state.sCount[line] = state.blkIndent = indent + 2;
  state.md.block.tokenize(state, line, end);
  [state.tShift[line], state.sCount[line], state.blkIndent] = [shift, indent, outer];
  state.line = Math.max(state.line, line + 1);
  state.push("footnote_close", "", -1);
  return true;
};
