// Each word of a comment is on a page, deliberately hidden, or in a comment that a diagnostic points at.
import { expect, test } from "vitest";
import { randomFrom } from "../support/mutations.js";
import { DIALECTS, wordedSources } from "../support/worded-sources.js";
import { lostWords } from "../support/words.js";

const SEED = Number(process.env.WORDS_SEED ?? 1);
const FILES = Number(process.env.WORDS_FILES ?? 8);

test.each(Object.keys(DIALECTS))("no word is lost: %s", async (name) => {
  const [files, excuses] = wordedSources(DIALECTS[name], randomFrom(SEED), FILES);
  const lost = await lostWords(files, excuses);
  const lineOf = ({ file, line }) => files[file].split("\n")[line - 1].trim();
  expect(lost.map((each) => `${each.file}:${each.line}: ${each.word} in ${lineOf(each)}`)).toEqual([]);
});
