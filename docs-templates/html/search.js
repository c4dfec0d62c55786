// The search box. The names are loaded when it is first used, and the words of texts a piece at a time.
(() => {
  const MAX_RESULTS = 30;
  const { root } = document.documentElement.dataset;
  const box = document.querySelector(".search");
  const [input, results, status] = ["input", ".results", ".status"].map((selector) => box.querySelector(selector));
  const squeezed = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const pieces = new Map();
  let loading;
  let updating;

  function load() {
    loading ??= window.tagloomLoad("assets/search-index.js").then((data) => ({
      ...data,
      index: window.MiniSearch.loadJS(data.index, { fields: ["name"] }),
      plainNames: data.names.map((name) => squeezed(name.replace(/<.*/, ""))),
    }));
    return loading;
  }

  /** The rows in which each word starts a part of the name or of its owner's, and at least one is in the name. */
  function rowsWith({ index, rows }, words) {
    const hits = words.map((word) => new Set(index.search(word, { prefix: true }).map(({ id }) => id)));
    return rows.filter(
      ([name, owner]) => hits.some((ids) => ids.has(name)) && hits.every((ids) => ids.has(name) || ids.has(owner)),
    );
  }

  /** By the number of each row whose text has it: 1 for the word itself, 0 for a longer one that starts with it. */
  async function textsWith({ pieceCount }, word) {
    const path = `assets/search-text-${(word.charCodeAt(0) * 31 + word.charCodeAt(1)) % pieceCount}.js`;
    if (!pieces.has(path)) pieces.set(path, window.tagloomLoad(path));
    const scores = new Map();
    for (const [known, steps] of await pieces.get(path)) {
      if (!known.startsWith(word)) continue;
      let row = 0;
      for (const step of steps) scores.set((row += step), scores.get(row) || Number(known === word));
    }
    return scores;
  }

  async function findInTexts(data, query) {
    const words = query.toLowerCase().match(/[\p{L}\p{N}]{2,}/gu) ?? [];
    const hits = await Promise.all(words.map((word) => textsWith(data, word)));
    return [...(hits[0]?.keys() ?? [])]
      .filter((row) => hits.every((scores) => scores.has(row)))
      .map((row) => ({ row, rank: hits.reduce((sum, scores) => sum + scores.get(row), 0) }))
      .sort((a, b) => b.rank - a.rank || a.row - b.row)
      .map(({ row }) => data.rows[row]);
  }

  async function find(data, query) {
    const words = query
      .replace(/[<(].*/, "")
      .split(/[\s.:]+/)
      .map(squeezed)
      .filter(Boolean);
    const byName = (attempt) => ranked(data, rowsWith(data, attempt), words);
    const [named, inTexts] = [byName(words), await findInTexts(data, query)];
    if (named.length > 0) return [...new Set([...named, ...inTexts])];
    // A full name has parts of its namespace that the index lacks, and a half-remembered one may skip a word.
    const attempts = [words.slice(-2), words.slice(-1), query.match(/\p{Lu}?[\p{Ll}\p{N}]+/gu) ?? []];
    const guessed = attempts.reduce((rows, attempt) => (rows.length > 0 ? rows : byName(attempt)), []);
    const isPhrase = /\s/.test(query);
    return [...new Set(isPhrase ? [...inTexts, ...guessed] : [...guessed, ...inTexts])];
  }

  function ranked({ names, plainNames, strings }, found, words) {
    const [last, whole] = [words.at(-1), words.join("")];
    const rankOf = ([name, owner, kind, , , shared, anchor]) => {
      const plain = plainNames[name];
      const closeness = [plain === whole, plain === last, plain.startsWith(last), plain.includes(last)].filter(
        Boolean,
      ).length;
      const standing = strings[kind] === "heading" ? -2 : Number(shared === 0 && anchor === "");
      return 2 * closeness + (plainNames[owner] === words.at(-2) ? 3 : 0) + standing - names[name].length / 1000;
    };
    return found
      .map((row) => ({ row, rank: rankOf(row) }))
      .sort((a, b) => b.rank - a.rank)
      .map(({ row }) => row);
  }

  function described({ names, strings }, [name, , kind, where, page, shared, rest]) {
    const anchor = strings[page].replace(/.*\//, "").toLowerCase().slice(0, shared) + rest;
    return {
      name: names[name],
      kind: strings[kind],
      where: strings[where],
      href: strings[page] + (anchor && `#${anchor}`),
    };
  }

  function optionOf({ name, kind, where, href }, position) {
    const part = (tag, className, textContent) =>
      Object.assign(document.createElement(tag), { className, textContent });
    const option = Object.assign(document.createElement("a"), {
      href: root + href,
      id: `-result-${position}`,
      role: "option",
      tabIndex: -1,
    });
    const badge = part("span", "kind", kind);
    badge.dataset.kind = kind;
    option.append(part("strong", "", name), badge, part("small", "", where));
    return option;
  }

  function select(option) {
    for (const each of results.children) each.ariaSelected = String(each === option);
    if (option) input.setAttribute("aria-activedescendant", option.id);
    else input.removeAttribute("aria-activedescendant");
    option?.scrollIntoView({ block: "nearest" });
  }

  function show(rows, message) {
    results.replaceChildren(...rows.map(optionOf));
    results.hidden = rows.length === 0;
    input.ariaExpanded = String(rows.length > 0);
    status.textContent = message;
    status.classList.toggle("shown", rows.length === 0 && message !== "");
    select(results.firstChild);
  }

  const currentQuery = () => (document.activeElement === input ? input.value.trim() : "");

  async function update() {
    const data = await load();
    const query = currentQuery();
    const rows = query === "" ? [] : await find(data, query);
    // The reader may have typed on while a piece was loading.
    if (query !== currentQuery()) return;
    const best = rows.slice(0, MAX_RESULTS).map((row) => described(data, row));
    show(best, query === "" ? "" : rows.length === 0 ? "Nothing found" : `${rows.length} found`);
  }

  for (const event of ["focus", "input"]) input.addEventListener(event, () => (updating = update()));
  input.addEventListener("blur", () => show([], ""));
  // A click on a result must not take the focus, and the results with it, before it lands.
  results.addEventListener("mousedown", (event) => event.preventDefault());
  results.addEventListener("click", () => setTimeout(() => input.blur()));
  input.addEventListener("keydown", async (event) => {
    const selected = () => results.querySelector('[aria-selected="true"]');
    if (event.key === "ArrowDown") select(selected()?.nextSibling ?? results.firstChild);
    else if (event.key === "ArrowUp") select(selected()?.previousSibling ?? results.lastChild);
    else if (event.key === "Escape") input.blur();
    else if (event.key !== "Enter") return;
    event.preventDefault();
    if (event.key === "Enter") await updating?.then(() => selected()?.click());
  });
  document.addEventListener("keydown", (event) => {
    const isShortcut =
      event.key === "/" ? document.activeElement !== input : event.key === "k" && (event.ctrlKey || event.metaKey);
    if (!isShortcut) return;
    event.preventDefault();
    input.select();
    input.focus();
  });
})();
