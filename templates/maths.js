// For a layout that typesets in the browser, with katex/katex.min.js: does so at load, and after each patch of the preview.
"use strict";
{
  /** @type {{ render(tex: string, into: Element, options: object): void }} */
  const katex = Reflect.get(window, "katex");

  /** @param {Element} element */
  const typeset = (element) => {
    const label = element.querySelector(".mathlabel");
    label?.remove();
    const tex = element.textContent ?? "";
    const displayMode = element.matches(".block");
    try {
      katex.render(tex, element, { displayMode });
    } catch (error) {
      katex.render(tex, element, { displayMode, throwOnError: false });
      const { rawMessage, message, position } = /** @type {{ rawMessage?: string, message: string, position?: number }} */ (error);
      const before = tex.slice(0, Math.min(position ?? 0, tex.trimEnd().length - 1));
      element.dispatchEvent(new CustomEvent("galley:problem", { detail: { kind: "maths", before, message: `KaTeX cannot typeset this: ${rawMessage ?? message}` } }));
    }
    if (label) element.prepend(label);
  };

  const typesetAll = () => {
    // KaTeX gives a few elements a style attribute, which a strict policy blocks. The same style
    // set as a property is allowed, so that is done instead for as long as KaTeX runs.
    const setAttribute = Element.prototype.setAttribute;
    /** @type {(this: Element & ElementCSSInlineStyle, name: string, value: string) => void} */
    Element.prototype.setAttribute = function (name, value) {
      if (name === "style") this.style.cssText = value;
      else setAttribute.call(this, name, value);
    };
    try {
      for (const element of document.querySelectorAll(".math.inline, .math.block")) {
        if (!element.querySelector(".katex, .katex-error")) typeset(element);
      }
    } finally {
      Element.prototype.setAttribute = setAttribute;
    }
  };

  typesetAll();
  document.addEventListener("galley:patch", typesetAll);
}
