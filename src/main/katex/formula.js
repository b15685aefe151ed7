// Sets one formula. These scripts run inside Galley, lowered for Rhino when it is built. None is published.

const MOST_EXPANSIONS = 10000;
const MOST_TOKENS = 500000;
const LARGEST_EM = 500;

/** What KaTeX keeps among the macros for itself while it reads a formula. */
const PASSING_MACROS = ["\\df@tag", "\\@eqnsw", ...Object.keys(LENIENT_CHARACTERS)];

const TOO_LARGE = "A macro grows without end";

const DISPLAY_ONLY = /can be used only in display mode|works only in display equations/;

/**
 * Lets a formula link to a web page, an address or a part of its page, and refuses whatever else asks for trust.
 * @param {{ command: string, url?: string, protocol?: string }} request
 */
function trust({ command, url, protocol }) {
  if (command !== "\\href" && command !== "\\url") throw new katex.ParseError(`${command} would add markup to the page`);
  if (["http", "https", "mailto"].includes(protocol ?? "") || url?.startsWith("#")) return true;
  throw new katex.ParseError("A link in a formula must start with https:, http:, mailto: or #");
}

/** @param {Token} token */
function copyOf(token) {
  return Object.assign(Object.create(Object.getPrototypeOf(token)), token);
}

// KaTeX counts expansions, but one of them may be of any size. Its expander is reached through a macro.
katex.__parse("\\guard", {
  macros: {
    "\\guard": (/** @type {Expander} */ expander) => {
      const shared = Object.getPrototypeOf(expander);
      const { _getExpansion, consumeArgs } = shared;
      let bodyLength = 0;
      shared._getExpansion = function (/** @type {string} */ name) {
        const expansion = _getExpansion.call(this, name);
        if (!expansion) return expansion;
        bodyLength = expansion.tokens.length;
        if (this.stack.length + bodyLength > MOST_TOKENS) throw new katex.ParseError(TOO_LARGE);
        // KaTeX writes on the tokens that it reads, and those of a definition serve many pages.
        return name in this.macros.current ? { ...expansion, tokens: expansion.tokens.map(copyOf) } : expansion;
      };
      shared.consumeArgs = function (/** @type {number} */ count, /** @type {unknown} */ delimiters) {
        /** @type {Token[][]} */
        const all = consumeArgs.call(this, count, delimiters);
        if (all.some((tokens) => tokens.length * bodyLength > MOST_TOKENS)) throw new katex.ParseError(TOO_LARGE);
        return all;
      };
      return "";
    },
  },
});

/**
 * The macros of a site's settings.
 * @param {string} json
 * @returns {Macros}
 */
function siteMacros(json) {
  return JSON.parse(json);
}

/**
 * @param {string} tex
 * @param {boolean} displayMode
 * @param {boolean} mustHaveNumber
 * @param {Macros} before
 * @param {Macros} extra for this formula alone
 */
function setAs(tex, displayMode, mustHaveNumber, before, extra) {
  let endsInComment = false;
  const strict = (/** @type {string} */ slip) => ((endsInComment ||= slip === "commentAtEnd"), false);
  const options = () => ({ displayMode, macros: { ...before, ...extra }, globalGroup: true, strict, trust, maxExpand: MOST_EXPANSIONS, maxSize: LARGEST_EM });
  const used = options();
  let met = startNumbering(() => "");
  let formula = katex.__renderToDomTree(tex, used);
  let markup = formula.toMarkup();
  /** @type {{ tag: string, labels: string[] }[]} The tag is MathML, or empty for a row that is counted. */
  let numbers = [];

  if (displayMode && (mustHaveNumber || met.labels.length > 0 || markup.includes('"katex-tag"'))) {
    startNumbering(() => "\\galley@label ");
    const plan = planNumbers(katex.__parse(tex, options()), mustHaveNumber);
    if (plan.addsOne || plan.tagged.length > 0) {
      met = startNumbering((label) => (plan.tagged.includes(label) ? NUMBER : ""));
      formula = katex.__renderToDomTree(plan.addsOne ? `${tex}\n${NUMBER}` : tex, options());
    }
    numbers = plan.rows.map(({ tag, labels }) => ({ tag: Array.isArray(tag) ? mathmlOfTag(tag) : "", labels: labels.map((label) => met.labels[label]) }));
    markNumbers(formula);
    markup = formula.toMarkup();
  }

  const macros = used.macros;
  for (const name of PASSING_MACROS) delete macros[name];
  const names = Object.keys(macros);
  const defines = names.length !== Object.keys(before).length || names.some((name) => macros[name] !== before[name]);
  return { markup, macros, facts: JSON.stringify({ display: displayMode, defines, endsInComment, numbers, references: met.references }) };
}

/**
 * Sets a formula, and gives its markup, the macros that it leaves in force, and in JSON what else is known of it.
 * @param {string} tex
 * @param {boolean} displayMode
 * @param {boolean} mustHaveNumber
 * @param {Macros} macros
 * @param {boolean} lenient
 * @returns {{ markup: string, macros: Macros, facts: string }}
 */
function setFormula(tex, displayMode, mustHaveNumber, macros, lenient = false) {
  try {
    return setAs(tex, displayMode, mustHaveNumber, macros, lenient ? LENIENT_CHARACTERS : {});
  } catch (thrown) {
    const { message, rawMessage, position = 0, length = 0 } = /** @type {KatexError} */ (thrown);
    // MathJax takes align or \tag between single dollars too.
    if (!displayMode && DISPLAY_ONLY.test(message)) return setFormula(tex, true, mustHaveNumber, macros, lenient);
    if (!lenient && /'[_^#]'|as (sub|super)script/.test(rawMessage)) return setFormula(tex, displayMode, mustHaveNumber, macros, true);
    // A position may be in the text of a macro. The message quotes the text around it, which tells.
    const isHere = message === new katex.ParseError(rawMessage, { loc: { lexer: { input: tex }, start: position, end: position + length } }).message;
    const place = isHere ? { start: position, end: position + length } : { start: 0, end: tex.length };
    return { markup: "", macros, facts: JSON.stringify({ refusal: rawMessage ?? message, ...place }) };
  }
}
