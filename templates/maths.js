// Typesets the maths of a page, at load and after each patch of the preview.
"use strict";
{
  /** @type {{ render(tex: string, into: Element, options: object): void }} */
  const katex = Reflect.get(window, "katex");

  /** @param {Element} element */
  const typeset = (element) => {
    const label = element.querySelector(".mathlabel");
    label?.remove();
    katex.render(element.textContent ?? "", element, { displayMode: element.matches(".block"), throwOnError: false });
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
