// Reads the arguments of a macro, through KaTeX's own expander.

/**
 * The TeX that some tokens were read from. A space after a command's name keeps it apart from a letter.
 * @param {Token[]} tokens
 */
function texOf(tokens) {
  return tokens.map(({ text }) => (/^\\[a-zA-Z@]+$/.test(text) ? `${text} ` : text)).reverse().join("");
}

/** @param {Expander} expander */
function argumentOf(expander) {
  return texOf(expander.consumeArg().tokens);
}

/**
 * Takes the next token, if it has a certain text.
 * @param {Expander} expander
 * @param {string} text
 */
function takes(expander, text) {
  expander.consumeSpaces();
  return expander.future().text === text && Boolean(expander.popToken());
}

/**
 * An argument in square brackets, if there is one.
 * @param {Expander} expander
 */
function optionOf(expander) {
  return takes(expander, "[") ? expander.consumeArg(["]"]).tokens : undefined;
}

/**
 * A new token.
 * @param {Expander} expander
 * @param {string} text
 * @returns {Token}
 */
function tokenOf(expander, text) {
  return new (/** @type {new (text: string) => Token} */ (expander.future().constructor))(text);
}

/**
 * An expansion to TeX that has been put together from arguments, so that a # in it is no parameter.
 * @param {Expander} expander
 * @param {string} tex
 * @returns {Expansion}
 */
function literally(expander, tex) {
  const { lexer, settings } = /** @type {{ lexer: object, settings: object }} */ (/** @type {unknown} */ (expander));
  const reader = new (/** @type {new (tex: string, settings: object) => { lex(): Token }} */ (lexer.constructor))(tex, settings);
  const tokens = [];
  for (let token = reader.lex(); token.text !== "EOF"; token = reader.lex()) tokens.push(token);
  return { tokens: tokens.reverse(), numArgs: 0 };
}
