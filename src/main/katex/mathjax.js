// What writers bring from MathJax and KaTeX lacks, in KaTeX's own terms. None of it changes a formula that KaTeX accepts.

/** @type {Record<string, string>} */
const BORROWED_ENVIRONMENTS = { flalign: "align", "flalign*": "align*", displaymath: "equation*" };

for (const name of Object.keys(BORROWED_ENVIRONMENTS)) {
  for (const end of ["\\begin", "\\end"]) katex.__defineMacro(`${end}{${name}}`, `${end}{${BORROWED_ENVIRONMENTS[name]}}`);
}

/**
 * Makes an align of the rest of an eqnarray, whose rows have one & more: a &=& b.
 * @param {Expander} expander
 * @param {string} align
 * @returns {Expansion}
 */
function asAlign(expander, align) {
  const kept = [];
  let tabs = 0;
  for (let depth = 0; expander.future().text !== "EOF" && (depth > 0 || expander.future().text !== "\\end"); ) {
    const token = expander.popToken();
    if (token.text === "{" || token.text === "\\begin") depth++;
    else if (token.text === "}" || token.text === "\\end") depth--;
    else if (depth === 0 && (token.text === "\\\\" || token.text === "\\cr")) tabs = 0;
    else if (depth === 0 && token.text === "&" && ++tabs === 2) continue;
    kept.push(token);
  }
  return { tokens: kept.reverse().concat(literally(expander, `\\begin{${align}}`).tokens), numArgs: 0 };
}

/**
 * Puts braces around the name of an operator that is all of a script, as in x_\max.
 * @param {Expander} expander
 */
function braceOperator(expander) {
  const name = expander.future();
  if (/^\\(?:max|min|sup|inf|lim|log|ln|exp|det|dim|deg|ker|arg|gcd|sin|cos|tan|sum|prod|int)$/.test(name.text)) {
    expander.popToken();
    expander.pushTokens([tokenOf(expander, "}"), name, tokenOf(expander, "{")]);
  }
  return undefined;
}

/** @type {Macros} */
const BORROWED_COMMANDS = {
  "\\begin{eqnarray}": (expander) => asAlign(expander, "align"),
  "\\end{eqnarray}": "\\end{align}",
  "\\begin{eqnarray*}": (expander) => asAlign(expander, "align*"),
  "\\end{eqnarray*}": "\\end{align*}",
  "\\begin{multline}": "\\begin{equation}\\begin{gathered}",
  "\\end{multline}": "\\end{gathered}\\end{equation}",
  "\\begin{multline*}": "\\begin{gathered}",
  "\\end{multline*}": "\\end{gathered}",
  "\\eqalign": "\\begin{aligned}#1\\end{aligned}",
  "\\displaylines": "\\begin{gathered}#1\\end{gathered}",
  "\\array": "\\begin{matrix}#1\\end{matrix}",
  "\\matrix": "\\begin{matrix}#1\\end{matrix}",
  "\\pmatrix": "\\begin{pmatrix}#1\\end{pmatrix}",
  "\\cases": "\\begin{cases}#1\\end{cases}",
  "\\mbox": "\\textrm{#1}",
  "\\ensuremath": "{#1}",
  "\\shoveleft": "{#1}",
  "\\shoveright": "{#1}",
  "\\hfil": "",
  "\\hfill": "",
  "\\hfilll": "",
  "\\strut": "\\vphantom{\\big(}",
  "\\*": "*",
  "\\scr": "\\mathscr",
  "\\mit": "\\mathnormal",
  "\\Tiny": "\\tiny",
  "\\iiiint": "\\mathop{\\iint\\mkern-7mu\\iint}\\nolimits",
  "\\idotsint": "\\int\\cdots\\int",
  "\\cancelto": "\\cancel{#2}^{#1}",
  "\\sideset": "\\mathop{\\mathop{\\vphantom{#3}}\\nolimits#1\\!#3\\nolimits#2}",
  "\\root": (expander) => literally(expander, `\\sqrt[${texOf(expander.consumeArg(["\\of"]).tokens)}]`),
  "\\buildrel": (expander) => literally(expander, `\\stackrel{${texOf(expander.consumeArg(["\\over"]).tokens)}}`),
  "\\unicode": (expander) => (optionOf(expander), `{\\char${argumentOf(expander).trim().replace(/^0?x/i, '"').toUpperCase()}}`),
  // These load an extension, nudge a root's index, or speak to a script, and the formula reads the same without.
  "\\require": (expander) => (expander.consumeArg(), ""),
  "\\leftroot": (expander) => (expander.consumeArg(), ""),
  "\\uproot": (expander) => (expander.consumeArg(), ""),
  "\\cssId": (expander) => (expander.consumeArg(), ""),
  "\\class": (expander) => (expander.consumeArg(), ""),
  "\\bbox": (expander) => (/border/.test(texOf(optionOf(expander) ?? [])) ? "\\boxed" : ""),
};

/**
 * For a formula that KaTeX has refused. In \text, MathJax takes these characters as they are.
 * @type {Macros}
 */
const LENIENT_CHARACTERS = {
  _: (expander) => (expander.mode === "text" ? "\\_" : braceOperator(expander)),
  "^": (expander) => (expander.mode === "text" ? "\\textasciicircum " : braceOperator(expander)),
  "#": (expander) => (expander.mode === "text" ? "\\#" : undefined),
};

for (const name of Object.keys(BORROWED_COMMANDS)) katex.__defineMacro(name, BORROWED_COMMANDS[name]);
