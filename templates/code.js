// Highlights the code that the build has not coloured, at load and after each patch of the preview.
"use strict";
{
  /** @type {{ getLanguage(name: string): unknown, highlightElement(element: Element): void }} */
  const hljs = Reflect.get(window, "hljs");

  /**
   * Takes the first characters out of highlighted code. A token that runs on is split.
   * @param {Element} code
   * @param {number} length
   */
  const take = (code, length) => {
    const range = document.createRange();
    range.selectNodeContents(code);
    const texts = document.createTreeWalker(code, NodeFilter.SHOW_TEXT);
    for (let text = texts.nextNode(), left = length; text instanceof Text; text = texts.nextNode()) {
      if (left < text.length) {
        range.setEnd(text, left);
        break;
      }
      left -= text.length;
    }
    return range.extractContents();
  };

  /**
   * The highlighter knows only text, so marked and numbered lines are put back around what it writes.
   * @param {Element} code
   */
  const highlight = (code) => {
    const parts = code.querySelector(":scope > .line") ? [...code.childNodes] : [];
    if (parts.length > 0) code.replaceChildren(code.textContent ?? "");
    hljs.highlightElement(code);
    code.append(
      ...parts.map((part) => {
        const coloured = take(code, part.textContent?.length ?? 0);
        if (!(part instanceof Element)) return coloured;
        part.replaceChildren(coloured);
        return part;
      }),
    );
  };

  const highlightAll = () => {
    for (const code of document.querySelectorAll('pre > code[class*="language-"]:not(.hljs)')) {
      if (!code.querySelector('[class^="hljs-"]') && hljs.getLanguage(/language-(\S+)/.exec(code.className)?.[1] ?? "")) highlight(code);
    }
  };

  highlightAll();
  document.addEventListener("galley:patch", highlightAll);
}
