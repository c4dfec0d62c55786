/** Lets one process load a plugin again after an edit, with the local modules that it imports. */
import Module, { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { isInside, packageFile } from "../files/paths.js";
import type { HookData } from "./fresh-hooks.js";

const require = createRequire(import.meta.url);

/** Hooks cannot be removed, so a process registers them once. */
let hooks: { generation: Int32Array; port: MessagePort } | undefined;

export class FreshModules {
  readonly #files = new Set<string>();

  /** The files of every local module that a plugin has asked for so far. */
  get files(): ReadonlySet<string> {
    for (let sent; hooks && (sent = receiveMessageOnPort(hooks.port));) this.add(fileURLToPath(sent.message as string));
    return this.#files;
  }

  add(path: string): void {
    if (!path.includes(`${sep}node_modules${sep}`) && !isInside(packageFile("dist"), path)) this.#files.add(path);
  }

  /** Runs `load` with the local modules of earlier loads forgotten. */
  async reload<T>(load: () => Promise<T>): Promise<T> {
    hooks ??= registerHooks();
    Atomics.add(hooks.generation, 0, 1);
    for (const path of this.files) delete require.cache[path];
    const before = new Set(Object.keys(require.cache));
    try {
      return await load();
    } finally {
      for (const path of Object.keys(require.cache)) if (!before.has(path)) this.add(path);
    }
  }
}

function registerHooks(): NonNullable<typeof hooks> {
  const generation = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const { port1, port2 } = new MessageChannel();
  const jiti = pathToFileURL(join(dirname(require.resolve("jiti/package.json")), sep)).href;
  const own = pathToFileURL(packageFile("dist/")).href;
  const data: HookData = { generation, port: port2, loaders: [own, jiti], own };
  Module.register(new URL("src/host/loading/fresh-hooks.js", own), { data, transferList: [port2] });
  return { generation, port: port1 };
}
