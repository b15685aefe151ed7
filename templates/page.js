// What the default layout adds for readers who run scripts. It loads before the page is drawn, so that the chosen colours
// never flash, and does its work again after each patch of the preview.
"use strict";
{
  const THEME = "galley-theme";
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const words = /** @type {HTMLElement} */ (document.currentScript).dataset;
  let chosen = "";

  /** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
  const all = (selector, within = document) => /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

  const isDark = () => (chosen ? chosen === "dark" : system.matches);

  /** @param {(storage: Storage) => void} use a browser may refuse storage, and then a choice lasts for the page */
  const showTheme = (use) => {
    try {
      use(localStorage);
    } catch {
      // As above.
    }
    if ("fixedTheme" in root.dataset) return;
    for (const theme of ["light", "dark"]) root.classList.toggle(theme, chosen === theme);
    all(".theme").forEach((button) => (button.ariaPressed = String(isDark())));
  };

  const restoreTheme = () => showTheme((storage) => (chosen = storage.getItem(THEME) ?? chosen));

  const markSection = () => {
    const links = /** @type {HTMLAnchorElement[]} */ (all(".toc a"));
    const atEnd = scrollY > 0 && scrollY + innerHeight >= root.scrollHeight - 2;
    const passed = links.filter((link) => (document.getElementById(decodeURIComponent(link.hash.slice(1)))?.getBoundingClientRect().top ?? Infinity) < (atEnd ? innerHeight : 130));
    const current = (atEnd && passed.find((link) => link.hash === location.hash)) || passed.at(-1);
    for (const link of links) link.ariaCurrent = link === current ? "location" : null;
  };

  /** A keyboard must be able to reach what scrolls. */
  const findScrollers = () => {
    // A formula in a line that cannot be broken to fit gets a line of its own, and scrolls there.
    const inLines = root.scrollWidth > root.clientWidth ? all("article .math.inline:not(table *)") : [];
    inLines.filter((formula) => formula.getBoundingClientRect().right + scrollX > root.clientWidth).forEach((formula) => formula.classList.add("wide"));
    all("main table, pre > code, .math.block, .math.wide, .math.inline > .katex-display").filter((box) => box.scrollWidth > box.clientWidth).forEach((box) => (box.tabIndex = 0));
  };

  /**
   * A large site's pages do not hold the sections that are closed. One that is opened is taken from its own first page.
   * @param {HTMLElement} list
   */
  const fillSection = async (list) => {
    const response = await fetch(`${list.dataset.galleyFetch}#galley-menu`);
    const menu = /<nav class="menu"[^]*?<\/nav>/.exec(await response.text())?.[0] ?? "";
    const full = all("details[open] > ul", new DOMParser().parseFromString(menu, "text/html"))[Number(list.dataset.level)];
    if (!full) return;
    for (const element of all("*", full)) {
      for (const name of ["href", "data-galley-fetch"]) if (element.hasAttribute(name)) element.setAttribute(name, new URL(element.getAttribute(name) ?? "", response.url).href);
      element.ariaCurrent = null;
      element.classList.remove("open");
      element.removeAttribute("open");
    }
    list.replaceWith(full);
  };

  const fillSections = () => all(".menu details[open] > [data-galley-fetch]").forEach((list) => fillSection(list).catch(() => {}));

  const decorate = () => {
    restoreTheme();
    for (const heading of all("article :is(h2, h3, h4, h5, h6)[id]:not(:has(.anchor))")) {
      // A keyboard has these links under "On this page".
      heading.append(Object.assign(document.createElement("a"), { className: "anchor", href: `#${encodeURIComponent(heading.id)}`, ariaHidden: "true", tabIndex: -1 }));
    }
    for (const block of all("article pre:has(> code):not(:has(.copy))")) {
      block.append(Object.assign(document.createElement("button"), { className: "copy", type: "button", ariaLabel: words.copy, title: words.copy }));
    }
    fillSections();
    requestAnimationFrame(() => (findScrollers(), markSection()));
  };

  /** @param {HTMLElement} button */
  const copy = async (button) => {
    const code = /** @type {HTMLElement} */ (button.parentElement?.querySelector("code"));
    try {
      await navigator.clipboard.writeText(code.textContent?.replace(/\n$/, "") ?? "");
      button.ariaLabel = words.copied ?? "";
      button.classList.add("done");
      setTimeout(() => (button.classList.remove("done"), (button.ariaLabel = words.copy ?? "")), 1500);
    } catch {
      getSelection()?.selectAllChildren(code);
    }
  };

  /**
   * A selection that holds formulas is copied with their TeX, as Markdown has it.
   * @param {ClipboardEvent} event
   */
  const copyTex = (event) => {
    const selection = getSelection();
    if (!selection?.rangeCount || selection.isCollapsed) return;
    const range = selection.getRangeAt(0).cloneRange();
    const [first, last] = [range.startContainer, range.endContainer].map((node) => (node instanceof Element ? node : node.parentElement)?.closest(".math"));
    if (first) range.setStartBefore(first);
    if (last) range.setEndAfter(last);
    const holder = document.createElement("div");
    holder.append(range.cloneContents());
    const sources = all(".math annotation", holder);
    if (!sources.length) return;
    for (const source of sources) {
      const fence = source.closest(".katex-display") ? "$$" : "$";
      const tex = Object.assign(document.createElement("span"), { textContent: fence + source.textContent + fence });
      tex.style.whiteSpace = "pre-wrap";
      source.closest(".katex")?.replaceWith(tex);
    }
    event.clipboardData?.setData("text/html", holder.innerHTML);
    // Only what is in the page has its text broken into lines.
    document.body.append(holder);
    event.clipboardData?.setData("text/plain", holder.innerText.trim());
    holder.remove();
    event.preventDefault();
  };

  const closePanels = () => all("#galley-menu, #galley-toc").forEach((box) => (/** @type {HTMLInputElement} */ (box).checked = false));

  restoreTheme();
  document.addEventListener("DOMContentLoaded", () => {
    decorate();
    const [menu, current] = all(".sidebar, .menu [aria-current]");
    const top = current?.getBoundingClientRect().top ?? 0;
    if (top > innerHeight * 0.8) menu.scrollTop = top - innerHeight / 2;
  });
  document.addEventListener("galley:patch", decorate);
  document.addEventListener("toggle", fillSections, true);
  document.addEventListener("copy", copyTex);
  document.addEventListener("scroll", markSection);
  document.addEventListener("change", findScrollers);
  document.addEventListener("keydown", ({ key }) => key === "Escape" && closePanels());
  document.fonts.addEventListener("loadingdone", findScrollers);
  addEventListener("resize", findScrollers);
  system.addEventListener("change", () => (restoreTheme(), document.dispatchEvent(new Event("galley:theme"))));
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    if (target.matches(".copy")) copy(target);
    if (target.matches(".toc a")) closePanels();
    if (!target.matches(".theme")) return;
    chosen = isDark() ? "light" : "dark";
    showTheme((storage) => storage.setItem(THEME, chosen));
    document.dispatchEvent(new Event("galley:theme"));
  });
}
