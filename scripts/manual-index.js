// Generates the tables in extractors/manuals. docs/links.md says from which files.
// Usage: node scripts/manual-index.js OBJECTS.INV CPPREFERENCE.DEVHELP2
import { readFileSync, writeFileSync } from "node:fs";
import { brotliCompressSync, inflateSync } from "node:zlib";

/** Modules that Python 3.12 and 3.13 removed, whose names the current manual lacks. */
const REMOVED = new Set(
  `aifc asynchat asyncore audioop cgi cgitb chunk crypt distutils imghdr imp lib2to3 mailcap msilib nis nntplib
  ossaudiodev pipes smtpd sndhdr spwd sunau telnetlib uu xdrlib`.split(/\s+/),
);

function pythonAddresses(inventory) {
  const body = inventory.subarray(inventory.indexOf("zlib.\n") + "zlib.\n".length);
  // An anchor that is not the name itself depends on the version of Sphinx.
  const lines = inflateSync(body)
    .toString()
    .matchAll(/^([\w.]+) py:\w+ -?\d+ (\S+#(?:module-)?\$) /gm);
  return [...lines].map(([, name, address]) => [name, address]).filter(([name]) => !REMOVED.has(name.split(".")[0]));
}

function cppAddresses(index) {
  const keywords = index.matchAll(/<keyword [^>]*?name="(std::[\w:]+) ?(?:\([^"]*)?" link="en\/cpp\/([\w/]+)\.html"/g);
  return [...keywords].map(([, name, page]) => [name, page]).filter(([, page]) => !page.startsWith("experimental"));
}

/** A name with two addresses, such as `std::move`, is left out. */
function writeTable(table, pairs) {
  const addresses = new Map();
  for (const [name, address] of pairs) addresses.set(name, (addresses.get(name) ?? new Set()).add(address));
  const lines = [...addresses].filter(([, all]) => all.size === 1).map(([name, [address]]) => `${name} ${address}`);
  const path = new URL(`../extractors/manuals/${table}.bin`, import.meta.url);
  writeFileSync(path, brotliCompressSync(lines.sort().join("\n")));
  console.log(`${table}: ${lines.length} names`);
}

const [inventory, index] = process.argv.slice(2);
writeTable("python", pythonAddresses(readFileSync(inventory)));
writeTable("cpp", cppAddresses(readFileSync(index, "utf8")));
