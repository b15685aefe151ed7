// The parts of KaTeX that these scripts use. Most are not in its own declarations.

interface Token {
  text: string;
  loc?: object;
  noexpand?: boolean;
}

/** Lists of tokens run backwards, as on KaTeX's stack. */
interface Expansion {
  tokens: Token[];
  numArgs: number;
}

interface Expander {
  mode: "math" | "text";
  macros: { get(name: string): Macro | undefined; set(name: string, value: Macro, global: boolean): void };
  future(): Token;
  popToken(): Token;
  pushTokens(tokens: Token[]): void;
  consumeSpaces(): void;
  consumeArg(delimiters?: string[]): { tokens: Token[] };
  isDefined(name: string): boolean;
}

type Macro = string | Expansion | ((expander: Expander) => string | Expansion | undefined);

type Macros = Record<string, Macro>;

interface ParseNode {
  type: string;
  index?: number;
  body?: unknown;
  tag?: ParseNode[];
  tags?: (boolean | ParseNode[])[];
}

interface DomNode {
  classes?: string[];
  children?: DomNode[];
  text?: string;
  toMarkup(): string;
}

interface KatexError extends Error {
  rawMessage: string;
  position?: number;
  length?: number;
}

declare const katex: {
  ParseError: new (message: string, at?: object) => KatexError;
  __parse(tex: string, options: object): ParseNode[];
  __renderToDomTree(tex: string, options: object): DomNode;
  __defineMacro(name: string, macro: Macro): void;
  __defineFunction(definition: object): void;
  __domTree: { Span: new (classes: string[], children: DomNode[], options?: object) => DomNode & { height: number; depth: number } };
};
