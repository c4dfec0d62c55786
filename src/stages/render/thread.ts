/** A thread that is sent a copy of the model, and makes the site's files from the last one backwards. */
import type { MessagePort } from "node:worker_threads";
import { unpack } from "../../host/threads/packing.js";
import type { OutputFile, RenderOptions } from "../../model/api.js";
import type { Element } from "../../model/tree.js";
import { type Folders, type PageContext, pathsFrom } from "./context.js";
import { renderHtml } from "./html/render.js";

/** The model comes in packed parts. `depth` is 0 for its root, and each part belongs to the latest one above it. */
export type Order = { depth: number; bytes: Uint8Array } | Start;

interface Start {
  options: RenderOptions;
  folders: Folders;
  templates: ReadonlyMap<string, string>;
  /** How many files, from the first, no further thread has claimed. All share it. */
  unclaimed: Int32Array;
}

export interface Delivery {
  /** The file's place in the site's list. */
  index: number;
  content: Uint8Array;
}

export function makePages(port: MessagePort): void {
  const open: Element[] = [];
  port.on("message", (order: Order) => {
    if (!("bytes" in order)) return void deliver(open[0] as Element, order, port);
    const [part] = unpack(order.bytes);
    open[order.depth] = part;
    open[order.depth - 1]?.children.push(part);
  });
}

async function deliver(
  model: Element,
  { options, folders, templates, unclaimed }: Start,
  port: MessagePort,
): Promise<void> {
  const context: PageContext = {
    model,
    options,
    // The main thread has made the same list of files, and reported what was wrong.
    report: () => undefined,
    template(name) {
      const text = templates.get(name);
      if (text === undefined) throw new Error(`the template ${name} was not sent`);
      return text;
    },
    pathFromOutput: pathsFrom(folders),
  };
  const files = await renderHtml(context);
  for (let index; (index = Atomics.sub(unclaimed, 0, 1) - 1) >= 0;) {
    const file = files[index] as OutputFile;
    // Small buffers share their memory, which could not be handed over.
    const content = new Uint8Array(typeof file.content === "string" ? Buffer.from(file.content) : file.content);
    port.postMessage({ index, content } satisfies Delivery, [content.buffer]);
  }
}
