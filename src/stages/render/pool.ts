/** Shares the files of a large site between this thread and others. */
import { pack } from "../../host/threads/packing.js";
import { type Thread, startThreads } from "../../host/threads/thread.js";
import type { OutputFile, RenderContext, Renderer } from "../../model/api.js";
import type { Element } from "../../model/tree.js";
import type { Folders } from "./context.js";
import type { Delivery, Order } from "./thread.js";

/** A thread starts cold and needs its own copy of the model, so it pays only with this many declarations to show. */
const DECLARATIONS_PER_THREAD = 10_000;
/** That of the model's `file` elements. */
const FILE_DEPTH = 2;

export interface Sharing {
  declarations: number;
  jobs: number | undefined;
  folders: Folders;
}

/** `site` must be the built-in renderer of sites, whose files are made when their content is read. */
export async function renderShared(
  site: Renderer,
  context: RenderContext,
  { declarations, jobs, folders }: Sharing,
): Promise<OutputFile[]> {
  const threads = startThreads<Order, Delivery>("render", declarations / DECLARATIONS_PER_THREAD, jobs);
  if (threads.length === 0) return site.render(context);
  const send = (order: Order): void => threads.forEach((thread) => thread.send(order));
  try {
    sendInParts(context.model, 0, send);
    const templates = new Map<string, string>();
    const template = (name: string): string => templates.set(name, context.template(name)).get(name) as string;
    const files = await site.render({ ...context, template });
    const unclaimed = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)).fill(files.length);
    send({ options: context.options, folders, templates, unclaimed });
    return made(files, threads);
  } finally {
    for (const thread of threads) thread.stop();
  }
}

/** File by file, so that the threads unpack one while this one packs the next. */
function sendInParts(element: Element, depth: number, send: (order: Order) => void): void {
  const isWhole = depth === FILE_DEPTH;
  send({ depth, bytes: pack(isWhole ? element : { ...element, children: [] }) });
  if (!isWhole) for (const child of element.children) if (child.type === "element") sendInParts(child, depth + 1, send);
}

/** This thread works from the first file on, until it meets the others. */
function made(files: readonly OutputFile[], threads: readonly Thread<Order, Delivery>[]): OutputFile[] {
  const delivered = new Map<number, Uint8Array>();
  return files.map((file, index) => {
    for (const thread of threads) for (let each; (each = thread.receive());) delivered.set(each.index, each.content);
    return { path: file.path, content: delivered.get(index) ?? file.content };
  });
}
