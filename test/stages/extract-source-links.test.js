// Links to source, from checkouts whose .git is written here.
import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";

const COMMIT = "0123456789abcdef0123456789abcdef01234567";
const SOURCE = { "Lib/A (1).cs": "\npublic class A {}" };
const PATH = "Lib/A%20%281%29.cs";
const GITHUB = `https://github.com/o/r/blob/${COMMIT}/${PATH}#L2`;
const AZURE = `https://dev.azure.com/o/p/_git/r?path=/${PATH}&version=GC${COMMIT}&line=2&lineEnd=2&lineStartColumn=1&lineEndColumn=1000`;
const config = (url) => `[remote "fork"]\n\turl = https://example.com/x/y\n[remote "origin"]\n\turl = ${url}\n`;
const checkout = (url) => ({
  ...SOURCE,
  ".git/HEAD": "ref: refs/heads/main\n",
  ".git/refs/heads/main": `${COMMIT}\n`,
  ".git/config": config(url),
});
const linkIn = (folder) => /\*\*Source:\*\* \[.*?\]\((.*)\)/.exec(folder.read("docs/Lib.md"))?.[1];

async function linkFrom(files, options = { sourceLinks: true }, diagnostics = []) {
  const folder = new Folder(files);
  await folder.build({ paths: ["Lib"], ...options }, diagnostics);
  return linkIn(folder);
}

test.each([
  ["git@github.com:o/r.git", GITHUB],
  ["ssh://git@ssh.github.com:443/o/r.git", GITHUB],
  ["https://me:sec@ret@github.com/o/r.git/?token=secret", GITHUB],
  ["https://gitlab.example.com:8443/g/s/r.git", `https://gitlab.example.com:8443/g/s/r/-/blob/${COMMIT}/${PATH}#L2`],
  ["git@bitbucket.org:o/r.git", `https://bitbucket.org/o/r/src/${COMMIT}/${PATH}#lines-2`],
  [
    "https://bitbucket.example.com/scm/p/r.git",
    `https://bitbucket.example.com/projects/p/repos/r/browse/${PATH}?at=${COMMIT}#2`,
  ],
  ["https://codeberg.org/o/r", `https://codeberg.org/o/r/src/commit/${COMMIT}/${PATH}#L2`],
  ["git@ssh.dev.azure.com:v3/o/p/r", AZURE],
  ["https://o@dev.azure.com/o/p/_git/r", AZURE],
])("the remote %s", async (url, link) => {
  expect(await linkFrom(checkout(url))).toBe(link);
});

test("a detached HEAD, and a worktree with packed references", async () => {
  expect(await linkFrom({ ...checkout("git@github.com:o/r"), ".git/HEAD": COMMIT })).toBe(GITHUB);
  const worktree = {
    ...SOURCE,
    ".git": "gitdir: main.git/worktrees/w\n",
    "main.git/worktrees/w/HEAD": "ref: refs/heads/topic\n",
    "main.git/worktrees/w/commondir": "../..\n",
    "main.git/packed-refs": `# pack-refs\n${"f".repeat(40)} refs/heads/main\n${COMMIT} refs/heads/topic\n`,
    "main.git/config": config("git@github.com:o/r"),
  };
  expect(await linkFrom(worktree)).toBe(GITHUB);
});

test.each([
  ["no checkout", SOURCE],
  ["no commit", { ...checkout("git@github.com:o/r"), ".git/refs/heads/main": "" }],
  ...["/srv/r.git", "C:\\\\r", "https://me:12/secret@github.com/o/r"].map((url) => [
    `only the remote ${url}`,
    { ...checkout(url), ".git/config": `[remote "origin"]\nurl = ${url}` },
  ]),
])("%s gives a warning and no link", async (_, files) => {
  expect(await linkFrom(files, undefined, ["Lib/A (1).cs: warning no-source-links"])).toBeUndefined();
});

test("links are off by default, and a template needs no checkout", async () => {
  expect(await linkFrom(checkout("git@github.com:o/r"), {})).toBeUndefined();
  expect(await linkFrom(SOURCE, { sourceUrl: "https://x.test/{path}#{line}" })).toBe(`https://x.test/${PATH}#2`);
});

test.each(["https://x.test/", "https://x.test/{path}/{branch}", "javascript:{path}"])(
  "%s is refused",
  async (sourceUrl) => {
    await expect(linkFrom(SOURCE, { sourceUrl })).rejects.toThrow("--source-url");
  },
);

test("the address travels in saved XML", async () => {
  const folder = new Folder(checkout("git@github.com:o/r"));
  const { stdout } = folder.run("extract", "Lib", "--source-url", "https://x.test/{commit}/{path}#{line}");
  const elsewhere = new Folder({ "saved.xml": stdout });
  await elsewhere.build({ paths: ["saved.xml"] });
  expect(linkIn(elsewhere)).toBe(`https://x.test/${COMMIT}/${PATH}#2`);
});
