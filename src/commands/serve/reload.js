// Runs in each served page: reloads it after a good build, and shows the diagnostics of a failed one.
/* global document, location, EventSource */
(() => {
  const { events, version } = document.currentScript.dataset;
  let source;
  let overlay;

  function make(tag, style, ...children) {
    const element = document.createElement(tag);
    element.style.cssText = `all: revert; ${style}`;
    element.append(...children);
    return element;
  }

  function show(problems) {
    overlay?.remove();
    if (problems.length === 0) return;
    const dismiss = make("button", "float: right; font: inherit; cursor: pointer", "Dismiss");
    dismiss.addEventListener("click", () => overlay.remove());
    overlay = make(
      "div",
      `position: fixed; inset: auto 0 0; z-index: 2147483647; max-height: 60vh; overflow: auto; padding: 1rem 1.5rem;
       border-top: 4px solid #f0616d; background: #241416; color: #fff; font: 15px/1.5 system-ui, sans-serif`,
      dismiss,
      make("strong", "", "The build failed. This page reloads when it is mended."),
      make("pre", "white-space: pre-wrap; overflow-wrap: anywhere; font-size: 13px", problems.join("\n")),
    );
    overlay.id = "tagloom-overlay";
    overlay.setAttribute("role", "alert");
    document.body.append(overlay);
  }

  // A browser allows only six connections to a server, so hidden tabs give theirs up and catch up when shown.
  function connect() {
    source?.close();
    if (document.hidden) return;
    source = new EventSource(events);
    source.addEventListener("message", ({ data }) => {
      const state = JSON.parse(data);
      if (state.version === version) show(state.problems);
      else location.reload();
    });
  }

  document.addEventListener("visibilitychange", connect);
  connect();
})();
