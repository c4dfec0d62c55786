/** A cache never changes a result. REBUILD_SEEDS=50 tries more sequences of edits. */
import { cpSync, readFileSync, renameSync, rmSync, utimesSync } from "node:fs";
import { build } from "tagloom";
import { expect, onTestFinished, test, vi } from "vitest";
import { Folder } from "../support/folder.js";
import { randomFrom } from "../support/mutations.js";
import { NAMES, filesFrom, optionsFrom } from "./rebuild-repository.js";

const SEEDS = Array.from({ length: Number(process.env.REBUILD_SEEDS ?? 1) }, (_, seed) => seed);
/** Every file always has this time, and most edits change one digit, so neither time nor size tells of them. */
const TIME = new Date("2020-01-01");

class Repository {
  folder = new Folder();
  #aside = new Folder();
  #numbers = new Map();
  #files = {};
  #numberOf = (name) => this.#numbers.get(name) ?? 0;

  edit(name, step = 1) {
    this.#numbers.set(name, this.#numberOf(name) + step);
    const files = filesFrom(this.#numberOf);
    for (const [path, text] of Object.entries(files)) {
      if (text === this.#files[path]) continue;
      if (text === false) rmSync(this.folder.path(path), { force: true });
      else {
        this.folder.write({ [path]: text });
        utimesSync(this.folder.path(path), TIME, TIME);
      }
    }
    this.#files = files;
  }

  async #outcome(options) {
    const { folder } = this;
    const result = await build({ cwd: folder.root, ...optionsFrom(this.#numberOf), ...options });
    const names = [...folder.list("out"), ".tagloom-manifest.json"].filter((name) => folder.has(`out/${name}`));
    return { result, bytes: Object.fromEntries(names.map((name) => [name, folder.read(`out/${name}`)])) };
  }

  /** Builds with the cache and without, both from the same output folder. Gives the result. */
  async expectSameAsCold(message, options = {}) {
    const [out, before, after] = [this.folder.path("out"), this.#aside.path("before"), this.#aside.path("after")];
    cpSync(out, before, { recursive: true });
    const warm = await this.#outcome(options);
    renameSync(out, after);
    renameSync(before, out);
    const cold = await this.#outcome({ ...options, cache: false });
    rmSync(out, { recursive: true });
    renameSync(after, out);
    expect(warm, message).toEqual(cold);
    return warm.result;
  }
}

function shuffled(list, { below }) {
  const rest = [...list];
  return list.map(() => rest.splice(below(rest.length), 1)[0]);
}

test.each(SEEDS)("each rebuild equals a cold build, after the edits of seed %i", async (seed) => {
  vi.stubEnv("TAGLOOM_CACHE_DIR", new Folder().root);
  onTestFinished(() => vi.unstubAllEnvs());
  const random = randomFrom(seed);
  const repository = new Repository();
  const { folder } = repository;
  folder.write({ "out/keep.txt": "Somebody else's." });
  repository.edit("lines");
  expect((await repository.expectSameAsCold("at first")).counts.assemblies).toBe(6);

  for (const name of shuffled(NAMES, random)) {
    repository.edit(name);
    const { ok, files } = await repository.expectSameAsCold(`after an edit of: ${name}`);
    expect(ok, name).toBe(true);
    const page = `out/${random.pick(files.filter(({ status }) => status !== "removed")).path}`;
    const sequel = random.below(8);
    if (sequel === 0) await repository.expectSameAsCold(`unchanged after: ${name}`);
    else if (sequel === 1) {
      rmSync(folder.path(page));
      await repository.expectSameAsCold(`without ${page}`);
    } else if (sequel === 2) {
      folder.write({ [page]: readFileSync(folder.path(page)).fill("~", 0, 1) });
      expect((await repository.expectSameAsCold(`after an edit of ${page}`)).ok).toBe(false);
      await repository.expectSameAsCold(`forced over ${page}`, { force: true });
    } else if (sequel < 6) {
      // Most edits are taken back, or the later ones would find little left to break.
      repository.edit(name, -1);
      await repository.expectSameAsCold(`after taking back: ${name}`);
    }
  }
});
