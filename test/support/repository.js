import { execFileSync } from "node:child_process";
import { Folder } from "./folder.js";

/** A temporary git repository. */
export class Repository extends Folder {
  constructor() {
    super();
    this.git(["init", "--quiet"]);
  }

  git(args, input) {
    const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgSign=false", "tag.gpgSign=false"];
    const all = [...settings.flatMap((setting) => ["-c", setting]), ...args];
    return execFileSync("git", all, { cwd: this.root, encoding: "utf8", input, stdio: "pipe" }).trim();
  }

  release(tag, files = {}) {
    this.write(files);
    this.git(["add", "--all"]);
    this.git(["commit", "--quiet", "--allow-empty", "--message", tag]);
    this.git(["tag", "--annotate", "--message", tag, tag]);
    return this;
  }
}
