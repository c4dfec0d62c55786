import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { UsageError, causeOf } from "../../model/diagnostics/errors.js";

const HOST = "127.0.0.1";
const DEFAULT_PORT = 4180;
const PORTS_TO_TRY = 100;

/** Listens on loopback and gives the URL. Unless a port is asked for, it takes the first free one from the default. */
export async function listen(server: Server, asked: number | undefined): Promise<string> {
  for (let port = asked ?? DEFAULT_PORT; ; port++) {
    try {
      await once(server.listen(port, HOST), "listening");
      return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
      if (isTaken && asked === undefined && port < DEFAULT_PORT + PORTS_TO_TRY) continue;
      const cause = isTaken ? "is in use" : `cannot be used (${causeOf(error)})`;
      throw new UsageError(`port ${port} ${cause}; choose another with --port, or 0 for any free one`);
    }
  }
}
