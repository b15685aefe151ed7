package dev.galley.minify;

import com.helger.css.decl.CascadingStyleSheet;
import com.helger.css.reader.CSSReader;
import com.helger.css.reader.CSSReaderSettings;
import com.helger.css.reader.errorhandler.DoNothingCSSInterpretErrorHandler;
import com.helger.css.reader.errorhandler.ThrowingCSSParseErrorHandler;
import com.helger.css.writer.CSSWriter;
import com.helger.css.writer.CSSWriterSettings;
import dev.galley.site.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** ph-css skips some syntax that it does not know without a word, so its result is compared with its input. */
public final class CssMinifier {
    private static final Pattern TOKEN = Pattern.compile(
            "(?<skip>/\\*.*?\\*/|@charset[^;]*;)|(?<space>\\s++)|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'|(?i:url)\\((?:[^)\"']++|\"[^\"]*+\"|'[^']*+')*+\\)|(?:[\\w#.%-]++|\\\\.)++|.",
            Pattern.DOTALL);
    private static final Pattern ZERO = Pattern.compile("0(?:[a-zA-Z]+|%)");

    private record Token(String text, int offset) {}

    private CssMinifier() {}

    public static String minify(String css) throws Unsupported {
        AtomicInteger offset = new AtomicInteger();
        CSSReaderSettings settings = new CSSReaderSettings()
                .setBrowserCompliantMode(false)
                .setCustomErrorHandler(new ThrowingCSSParseErrorHandler())
                .setInterpretErrorHandler(new DoNothingCSSInterpretErrorHandler())
                .setCustomExceptionHandler(e -> {
                    if (e.currentToken != null) offset.set(new Text("", css).offset(0, e.currentToken.endLine, 1));
                });
        CascadingStyleSheet sheet;
        try {
            sheet = CSSReader.readFromStringReader(css, settings);
        } catch (RuntimeException | StackOverflowError e) {
            sheet = null;
        }
        if (sheet == null) throw new Unsupported(offset.get(), "the minifier does not know this syntax");
        String minified = new CSSWriter(new CSSWriterSettings(true))
                .setWriteHeaderText(false)
                .setWriteFooterText(false)
                .getCSSAsString(sheet);
        List<Token> before = meaning(css);
        List<Token> after = meaning(minified);
        StringBuilder out = new StringBuilder(Licences.among(
                TOKEN.matcher(css).results().map(MatchResult::group).filter(token -> token.startsWith("/*"))));
        int copied = 0;
        for (int i = 0; i < Math.max(before.size(), after.size()); i++) {
            if (i >= before.size() || i >= after.size()) throw changed(i < before.size() ? before.get(i).offset : 0);
            Token written = before.get(i);
            Token made = after.get(i);
            if (made.text.equals("0") && ZERO.matcher(written.text).matches()) {
                // The library drops the unit of every zero, but a time needs it, as does what may end up in calc().
                out.append(minified, copied, made.offset).append(written.text);
                copied = made.offset + 1;
            } else if (!written.text.equals(made.text)) {
                throw changed(written.offset);
            }
        }
        return out.append(minified, copied, minified.length()).toString();
    }

    private static Unsupported changed(int offset) {
        return new Unsupported(offset, "the minifier would change this");
    }

    /** The tokens, less every difference that minifying may make. */
    private static List<Token> meaning(String css) {
        List<Token> tokens = new ArrayList<>();
        boolean spaced = false;
        int brackets = 0;
        for (Matcher match = TOKEN.matcher(css); match.find(); ) {
            spaced |= match.group("space") != null;
            if (match.group("space") != null || match.group("skip") != null) continue;
            String text = match.group();
            String last = tokens.isEmpty() ? "{" : tokens.get(tokens.size() - 1).text;
            // Inside calc() a plus needs its spaces.
            String loose = brackets > 0 ? "{};,>~/*!=<" : "{};,>~/*!=<+";
            boolean matters = !(loose + "(:[").contains(last)
                    && !(loose + ")]").contains(text)
                    && !isDeclarationColon(css, match);
            if (spaced && matters) tokens.add(new Token(" ", match.start()));
            if (text.equals("}") && last.equals(";")) tokens.remove(tokens.size() - 1);
            if (!text.equals(";") || !last.equals(";"))
                tokens.add(new Token(plain(text, last.equalsIgnoreCase("import")), match.start()));
            brackets += text.equals("(") ? 1 : text.equals(")") ? -1 : 0;
            spaced = false;
        }
        return tokens;
    }

    private static boolean isDeclarationColon(String css, Matcher match) {
        return match.group().equals(":")
                && match.end() < css.length()
                && Character.isWhitespace(css.charAt(match.end()));
    }

    private static String plain(String token, boolean imported) {
        if (token.startsWith("\"") || token.startsWith("'")) {
            String text = token.substring(1, Math.max(1, token.length() - 1));
            return imported ? "url(" + text + ")" : text;
        }
        if (token.regionMatches(true, 0, "url(", 0, 4))
            return token.replaceFirst("(?s)^.{4}\\s*([\"']?)(.*?)\\1\\s*\\)$", "url($2)");
        if (token.matches("#(\\p{XDigit})\\1(\\p{XDigit})\\2(\\p{XDigit})\\3"))
            return "#" + token.charAt(1) + token.charAt(3) + token.charAt(5);
        return token;
    }
}
