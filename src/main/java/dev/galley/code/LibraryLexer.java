package dev.galley.code;

import java.util.Arrays;
import javax.swing.text.Segment;
import org.fife.ui.rsyntaxtextarea.Token;
import org.fife.ui.rsyntaxtextarea.TokenMaker;
import org.fife.ui.rsyntaxtextarea.TokenTypes;
import org.jspecify.annotations.Nullable;

/**
 * One of RSyntaxTextArea's lexers, which need no window. Its class is looked up by name, so that only those in use are
 * loaded.
 */
record LibraryLexer(String name) implements Lexer {
    @Override
    public void paint(String code, @Nullable Colour[] colours) {
        TokenMaker maker;
        try {
            maker = Class.forName("org.fife.ui.rsyntaxtextarea.modes." + name + "TokenMaker")
                    .asSubclass(TokenMaker.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the jar lacks the lexer for " + name, e);
        }
        char[] text = code.toCharArray();
        int state = TokenTypes.NULL;
        for (int start = 0, end; start < text.length; start = end + 1) {
            end = code.indexOf('\n', start) < 0 ? text.length : code.indexOf('\n', start);
            for (Token token = maker.getTokenList(new Segment(text, start, end - start), state, start);
                    token != null;
                    token = token.getNextToken()) {
                state = token.getType();
                if (token.isPaintable())
                    Arrays.fill(
                            colours,
                            Math.min(end, token.getOffset()),
                            Math.min(end, token.getEndOffset()),
                            colour(state));
            }
        }
    }

    private @Nullable Colour colour(int type) {
        return switch (type) {
            case TokenTypes.COMMENT_EOL,
                    TokenTypes.COMMENT_MULTILINE,
                    TokenTypes.COMMENT_DOCUMENTATION,
                    TokenTypes.COMMENT_KEYWORD,
                    TokenTypes.COMMENT_MARKUP,
                    TokenTypes.MARKUP_COMMENT -> Colour.COMMENT;
            case TokenTypes.RESERVED_WORD, TokenTypes.RESERVED_WORD_2 -> Colour.KEYWORD;
            case TokenTypes.FUNCTION -> Colour.BUILT_IN;
            case TokenTypes.LITERAL_BOOLEAN -> Colour.LITERAL;
            case TokenTypes.LITERAL_NUMBER_DECIMAL_INT,
                    TokenTypes.LITERAL_NUMBER_FLOAT,
                    TokenTypes.LITERAL_NUMBER_HEXADECIMAL -> Colour.NUMBER;
            case TokenTypes.LITERAL_STRING_DOUBLE_QUOTE,
                    TokenTypes.LITERAL_CHAR,
                    TokenTypes.LITERAL_BACKQUOTE,
                    TokenTypes.REGEX,
                    TokenTypes.MARKUP_TAG_ATTRIBUTE_VALUE,
                    TokenTypes.ERROR_CHAR,
                    TokenTypes.ERROR_STRING_DOUBLE -> Colour.STRING;
            case TokenTypes.DATA_TYPE -> Colour.TYPE;
            case TokenTypes.VARIABLE -> name.equals("Json") ? Colour.ATTR : Colour.VARIABLE;
            case TokenTypes.ANNOTATION,
                    TokenTypes.PREPROCESSOR,
                    TokenTypes.MARKUP_DTD,
                    TokenTypes.MARKUP_PROCESSING_INSTRUCTION -> Colour.META;
            case TokenTypes.MARKUP_TAG_NAME -> Colour.NAME;
            case TokenTypes.MARKUP_TAG_ATTRIBUTE -> Colour.ATTR;
            default -> null;
        };
    }
}
