// The side bar, the menu button, the theme switch, tabs, and the anchors of a page that was split.
(() => {
  const { root, trail: trailJson } = document.documentElement.dataset;
  const trail = JSON.parse(trailJson);
  const waiting = new Map();

  /** Data files are scripts that call this, because a page on file:// may fetch nothing. */
  window.tagloomData = (path, data) => waiting.get(path)?.(data);
  window.tagloomLoad = (path) =>
    new Promise((resolve, reject) => {
      waiting.set(path, resolve);
      document.head.append(Object.assign(document.createElement("script"), { src: root + path, onerror: reject }));
    });

  /** A member that stands on a part of this page has its anchor on a link to that part. */
  function followMoved() {
    const link = document.querySelector(".moved a:target");
    if (link) window.location.replace(link.href);
  }
  // The target is known only once the page has loaded.
  for (const event of ["load", "hashchange"]) window.addEventListener(event, followMoved);

  /** Without script, each panel stands below its title. */
  function makeTabs(group, number) {
    const panels = [...group.children];
    const list = Object.assign(document.createElement("div"), { role: "tablist" });
    const tabs = panels.map((panel, index) => {
      const id = `-tab-${number}-${index}`;
      const title = panel.removeChild(panel.firstElementChild);
      const tab = Object.assign(document.createElement("button"), { type: "button", role: "tab", id });
      Object.assign(panel, { role: "tabpanel", id: `${id}-panel`, tabIndex: 0 }).setAttribute("aria-labelledby", id);
      tab.setAttribute("aria-controls", panel.id);
      tab.textContent = title.textContent;
      tab.addEventListener("click", () => choose(tab));
      return tab;
    });
    list.addEventListener("keydown", (event) => {
      const at = tabs.indexOf(event.target);
      const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
      if (to === undefined) return;
      event.preventDefault();
      tabs.at(to).focus();
      choose(tabs.at(to));
    });
    list.append(...tabs);
    group.prepend(list);
    showTab(tabs[0]);
  }

  function showTab(chosen) {
    for (const tab of chosen.parentNode.children) {
      Object.assign(tab, { ariaSelected: String(tab === chosen), tabIndex: tab === chosen ? 0 : -1 });
      document.getElementById(`${tab.id}-panel`).hidden = tab !== chosen;
    }
  }

  /** Tabs of one title are chosen together, and the one at hand stays where it is on the screen. */
  function choose(chosen) {
    const { top } = chosen.getBoundingClientRect();
    for (const tab of document.querySelectorAll('[role="tab"]'))
      if (tab.textContent === chosen.textContent) showTab(tab);
    showTab(chosen);
    window.scrollBy(0, chosen.getBoundingClientRect().top - top);
  }

  function revealTarget() {
    const target = document.querySelector('[role="tabpanel"][hidden] :target');
    for (let outer = target; outer; outer = outer.parentElement)
      if (outer.role === "tabpanel") showTab(document.getElementById(outer.getAttribute("aria-labelledby")));
    target?.scrollIntoView();
  }
  document.querySelectorAll(".tabs").forEach(makeTabs);
  for (const event of ["load", "hashchange"]) window.addEventListener(event, revealTarget);

  const side = document.querySelector(".side");

  /** `source` is the items, or the address of the file that holds them. */
  async function listOf(source) {
    const items = Array.isArray(source) ? source : await window.tagloomLoad(source);
    const list = document.createElement("ul");
    list.append(...(await Promise.all(items.map(itemOf))));
    return list;
  }

  const isOnTrail = (href, children) =>
    trail.includes(href) || (Array.isArray(children) && children.some(([, inner, , below]) => isOnTrail(inner, below)));

  async function itemOf([title, href, kind, children]) {
    const item = document.createElement("li");
    const link = Object.assign(document.createElement(href ? "a" : "span"), { title });
    if (href) link.href = /^([a-z][a-z\d+.-]*:|\/)/i.test(href) ? href : root + href;
    link.append(
      ...title.split(/(?<=\.|::)|(?<=[a-z])(?=[A-Z<])/).flatMap((part) => [part, document.createElement("wbr")]),
    );
    link.dataset.kind = kind;
    if (href === trail.at(-1)) link.setAttribute("aria-current", "page");
    item.append(link);
    if (!children) return item;

    const button = Object.assign(document.createElement("button"), {
      type: "button",
      ariaLabel: `Contents of ${title}`,
      ariaExpanded: "false",
    });
    let list;
    const toggle = async () => {
      const isOpen = button.ariaExpanded !== "true";
      button.ariaExpanded = String(isOpen);
      list ??= listOf(children).then((loaded) => item.appendChild(loaded));
      (await list).hidden = !isOpen;
    };
    button.addEventListener("click", toggle);
    item.prepend(button);
    if (!href) link.addEventListener("click", toggle);
    if (isOnTrail(href, children)) await toggle();
    return item;
  }

  function showCurrent() {
    const current = side.querySelector("[aria-current]");
    if (current)
      side.scrollTop += current.getBoundingClientRect().top - side.getBoundingClientRect().top - side.clientHeight / 3;
  }

  listOf("assets/navigation.js").then((list) => {
    side.append(list);
    showCurrent();
  });

  const menu = document.querySelector(".menu");
  const setMenu = (isOpen) => {
    menu.ariaExpanded = String(isOpen);
    document.body.classList.toggle("menu-open", isOpen);
    if (isOpen) showCurrent();
  };
  menu.addEventListener("click", () => setMenu(menu.ariaExpanded !== "true"));
  document.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || menu.ariaExpanded !== "true") return;
    setMenu(false);
    menu.focus();
  });

  const switcher = document.querySelector(".theme");
  const { dataset } = document.documentElement;
  const isDark = () => (dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches);
  switcher.ariaPressed = String(isDark());
  switcher.addEventListener("click", () => {
    dataset.theme = isDark() ? "light" : "dark";
    switcher.ariaPressed = String(isDark());
    try {
      localStorage.setItem("tagloom-theme", dataset.theme);
    } catch {
      // Without storage, the choice lasts for this page.
    }
  });
})();
