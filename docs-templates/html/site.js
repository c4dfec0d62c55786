// The side bar, the menu button, the theme switch, and the anchors of a page that was split.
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

  const side = document.querySelector(".side");

  async function listOf(path) {
    const list = document.createElement("ul");
    list.append(...(await Promise.all((await window.tagloomLoad(path)).map(itemOf))));
    return list;
  }

  async function itemOf([title, href, kind, children]) {
    const item = document.createElement("li");
    const link = Object.assign(document.createElement("a"), { href: root + href, title });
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
    if (trail.includes(href)) await toggle();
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
