/** What a worker thread starts with. */
import { workerData } from "node:worker_threads";
import type { Assignment } from "../../host/threads/thread.js";
import { load } from "./load.js";

const { stage, port } = workerData as Assignment;
void load().program.threads[stage](port);
