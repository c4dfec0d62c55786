import { expect, test } from "vitest";
import { Folder } from "../support/folder.js";

const SOURCE = `"""Solvers.

Notes
-----
None.

Credits
-------
After a Fortran routine.
"""
def solve():
    """Solves."""
`;

test("an underlined heading gets no warning when its file comes from the cache", async () => {
  const folder = new Folder({ "m.py": SOURCE });
  for (let run = 0; run < 2; run++) await folder.build({ assembly: "m", cache: true });
  expect(folder.read("docs/m.md")).toContain("After a Fortran routine.");
});
