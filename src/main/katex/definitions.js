// The commands that define macros and environments, as lenient as MathJax has them: a name may be defined again, and a
// definition outlasts the group that it stands in.

/**
 * Reads the [2][default] that may follow a new name. Returns what makes a macro of a body with those parameters.
 * @param {Expander} expander
 * @returns {(body: Token[]) => Macro}
 */
function parametersOf(expander) {
  const written = texOf(optionOf(expander) ?? []).trim();
  if (!/^\d?$/.test(written)) throw new katex.ParseError(`Invalid number of arguments: ${written}`);
  const numArgs = Number(written);
  const otherwise = written ? optionOf(expander) : undefined;
  if (!otherwise) return (tokens) => ({ tokens, numArgs });
  return (tokens) => (caller) => {
    const first = optionOf(caller) ?? otherwise;
    caller.pushTokens([tokenOf(caller, "}"), ...first, tokenOf(caller, "{")]);
    return { tokens, numArgs };
  };
}

/** @param {Expander} expander */
function newNameOf(expander) {
  const tokens = expander.consumeArg().tokens.filter(({ text }) => text !== " ");
  // MathJax takes \newcommand{name} too.
  if (tokens.length > 0 && tokens.every(({ text }) => /^[a-zA-Z]$/.test(text))) return `\\${texOf(tokens)}`;
  if (tokens.length !== 1) throw new katex.ParseError("The first argument must be a macro's name", tokens[tokens.length - 1]);
  return tokens[0].text;
}

for (const command of ["\\newcommand", "\\renewcommand", "\\providecommand"]) {
  katex.__defineMacro(command, (expander) => {
    takes(expander, "*");
    const name = newNameOf(expander);
    const macro = parametersOf(expander)(expander.consumeArg().tokens);
    if (command !== "\\providecommand" || !expander.isDefined(name)) expander.macros.set(name, macro, true);
    return "";
  });
}

katex.__defineMacro("\\DeclareMathOperator", (expander) => {
  const limits = takes(expander, "*") ? "*" : "";
  const name = newNameOf(expander);
  expander.macros.set(name, `\\operatorname${limits}{${argumentOf(expander)}}`, true);
  return "";
});

for (const command of ["\\newenvironment", "\\renewenvironment"]) {
  katex.__defineMacro(command, (expander) => {
    const name = argumentOf(expander);
    expander.macros.set(`\\begin{${name}}`, parametersOf(expander)(expander.consumeArg().tokens), true);
    expander.macros.set(`\\end{${name}}`, { tokens: expander.consumeArg().tokens, numArgs: 0 }, true);
    return "";
  });
}

// An environment that is not KaTeX's own is a pair of macros, with names such as \begin{eqnarray} that no TeX can spell.
for (const command of ["\\begin", "\\end"]) {
  katex.__defineMacro(command, (expander) => {
    expander.consumeSpaces();
    const taken = [expander.popToken()];
    while (taken[0].text === "{" && /^[a-zA-Z*]$/.test(expander.future().text)) taken.push(expander.popToken());
    const name = `${command}${taken.map(({ text }) => text).join("")}}`;
    if (expander.future().text === "}" && expander.macros.get(name)) {
      expander.popToken();
      return { tokens: [tokenOf(expander, name)], numArgs: 0 };
    }
    expander.pushTokens(taken.reverse());
    return undefined;
  });
}
