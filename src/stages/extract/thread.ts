/** A thread that extracts the files it is sent, with the built-in extractors. */
import type { MessagePort } from "node:worker_threads";
import type { Extractor } from "../../model/api.js";
import { type FileJob, extractFile, packResult } from "./file.js";

export interface Order {
  number: number;
  language: string;
  job: FileJob;
}

export interface Delivery {
  number: number;
  bytes: Uint8Array;
}

async function fulfil(
  { number, language, job }: Order,
  port: MessagePort,
  extractors: readonly Extractor[],
): Promise<void> {
  const part = extractors.find((extractor) => extractor.language === language);
  if (!part) throw new Error(`there is no built-in extractor for ${language}`);
  const bytes = packResult(await extractFile(job, { part, plugin: "tagloom", isBuiltIn: true }));
  port.postMessage({ number, bytes } satisfies Delivery, [bytes.buffer]);
}

export function takeOrders(port: MessagePort, extractors: readonly Extractor[]): void {
  let previous = Promise.resolve();
  port.on("message", (order: Order) => {
    previous = previous.then(() => fulfil(order, port, extractors));
  });
}
