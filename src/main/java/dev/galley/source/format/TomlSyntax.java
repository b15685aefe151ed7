package dev.galley.source.format;

import static java.util.Objects.requireNonNull;

import dev.galley.site.page.Table;
import dev.galley.site.problem.Limits;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import dev.galley.site.text.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlPosition;
import org.tomlj.internal.TomlLexer;
import org.tomlj.internal.TomlParser;
import org.tomlj.internal.antlr.v4.runtime.CharStreams;
import org.tomlj.internal.antlr.v4.runtime.CommonTokenStream;
import org.tomlj.internal.antlr.v4.runtime.ParserRuleContext;
import org.tomlj.internal.antlr.v4.runtime.Token;

/** The places in a TOML document, from tomlj's own tokens and syntax tree. Its tables tell only where things start. */
final class TomlSyntax {
    /** The second place in a message such as "a previously defined at line 1, column 1". */
    private static final Pattern OTHER_PLACE = Pattern.compile(" at line (\\d{1,9}), column (\\d{1,9})(?=[^\\d\"']*$)");

    private final Text text;
    private final int start;
    private final String toml;

    /** The indexes of the code points that take two characters. The library counts code points. */
    private final int[] wide;

    /** @param toml what the library is given for the part of the text that begins at {@code start} */
    TomlSyntax(Text text, int start, String toml) {
        this.text = text;
        this.start = start;
        this.toml = toml;
        IntStream.Builder found = IntStream.builder();
        for (int at = 0, index = 0; at < toml.length(); at = toml.offsetByCodePoints(at, 1), index++) {
            if (Character.isSupplementaryCodePoint(toml.codePointAt(at))) found.add(index);
        }
        wide = found.build().toArray();
    }

    /** A table, or an array of tables, which later headings and dotted keys may add to. */
    private static final class Branch {
        final Object value;
        final Map<Object, Spot> spots = new HashMap<>();
        final Map<Object, Branch> branches = new HashMap<>();

        Branch(Object value) {
            this.value = value;
        }

        Object valueAt(Object step) {
            return requireNonNull(
                    step instanceof Integer index ? ((List<?>) value).get(index) : ((Table) value).get(step));
        }

        Spot spot(int from, int to, @Nullable Spot key) {
            return new Spot(from, to, key, null, spots);
        }

        /** The branch under a key or an index. Its place is where it is first named. */
        Branch enter(Object step, int from, int to, @Nullable Spot key) {
            Branch branch = branches.computeIfAbsent(step, absent -> new Branch(valueAt(step)));
            spots.putIfAbsent(step, branch.spot(from, to, key));
            return branch;
        }
    }

    /** @param values what the document was read as, without an error */
    Spot spots(Table values) {
        TomlParser parser = new TomlParser(new CommonTokenStream(lexer()));
        parser.removeErrorListeners();
        Branch root = new Branch(values);
        Branch current = root;
        for (TomlParser.ExpressionContext expression : parser.toml().expression()) {
            if (expression.keyval() != null) add(current, expression.keyval());
            else current = open(root, expression.table());
        }
        return root.spot(start, start + toml.length(), null);
    }

    private Branch open(Branch root, TomlParser.TableContext heading) {
        boolean addsItem = heading.arrayTable() != null;
        List<TomlParser.SimpleKeyContext> keys =
                (addsItem ? heading.arrayTable().key() : heading.standardTable().key()).simpleKey();
        Branch branch = root;
        for (int i = 0; i < keys.size(); i++) {
            branch = enter(branch, keys.get(i), heading);
            if (!(branch.value instanceof List)) continue;
            int item = branch.spots.size() - (addsItem && i == keys.size() - 1 ? 0 : 1);
            branch = branch.enter(item, startOf(heading), endOf(heading), null);
        }
        return branch;
    }

    private Branch enter(Branch table, TomlParser.SimpleKeyContext written, ParserRuleContext whole) {
        Spot key = key(written);
        return table.enter(requireNonNull(key.scalar()).text(), startOf(whole), endOf(whole), key);
    }

    private void add(Branch table, TomlParser.KeyvalContext entry) {
        List<TomlParser.SimpleKeyContext> keys = entry.key().simpleKey();
        Branch branch = table;
        for (TomlParser.SimpleKeyContext dotted : keys.subList(0, keys.size() - 1))
            branch = enter(branch, dotted, entry);
        Spot key = key(keys.get(keys.size() - 1));
        String name = requireNonNull(key.scalar()).text();
        branch.spots.put(name, value(entry.val(), branch.valueAt(name)).withKey(key));
    }

    private Spot key(TomlParser.SimpleKeyContext key) {
        String written = text.content().substring(startOf(key), endOf(key));
        if (key.quotedKey() == null)
            return Spot.ofScalar(startOf(key), endOf(key), written, true, Quoting.TOML_BARE_KEY);
        String name = written.contains("\\")
                ? Toml.parseDottedKey(written).get(0)
                : written.substring(1, written.length() - 1);
        return Spot.ofScalar(
                startOf(key), endOf(key), name, true, written.startsWith("'") ? Quoting.TOML_LITERAL : Quoting.DOUBLE);
    }

    private Spot value(TomlParser.ValContext written, Object value) {
        int from = startOf(written);
        int to = endOf(written);
        if (value instanceof String string) return Spot.ofScalar(from, to, string, true, quoting(written.string()));
        if (written.array() == null && written.inlineTable() == null)
            return Spot.ofScalar(from, to, text.content().substring(from, to), false, Quoting.UNQUOTED);
        Branch branch = new Branch(value);
        if (written.array() != null && written.array().arrayValues() != null) {
            for (TomlParser.ArrayValueContext item :
                    written.array().arrayValues().arrayValue())
                branch.spots.put(branch.spots.size(), value(item.val(), branch.valueAt(branch.spots.size())));
        } else if (written.inlineTable() != null && written.inlineTable().inlineTableValues() != null) {
            for (TomlParser.InlineTableValueContext entry :
                    written.inlineTable().inlineTableValues().inlineTableValue()) add(branch, entry.keyval());
        }
        return branch.spot(from, to, null);
    }

    private static Quoting quoting(TomlParser.StringContext string) {
        if (string.basicString() != null) return Quoting.DOUBLE;
        if (string.literalString() != null) return Quoting.TOML_LITERAL;
        return string.mlBasicString() != null ? Quoting.TOML_DOUBLE_LINES : Quoting.TOML_LITERAL_LINES;
    }

    /** The failure for a mistake that the library has found. A quote or a bracket that was left open is its cause. */
    SiteException explain(TomlPosition position, String message) {
        int mistake = offsetAt(position.line(), position.column());
        boolean isSyntax = message.startsWith("Unexpected");
        OpenBrackets brackets = new OpenBrackets(text);
        int quote = -1;
        int tokenEnd = mistake;
        TomlLexer lexer = lexer();
        for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
            int from = offset(token.getStartIndex());
            int to = offset(token.getStopIndex() + 1);
            if (from == mistake && token.getType() != TomlLexer.NewLine) tokenEnd = to;
            switch (token.getType()) {
                case TomlLexer.ArrayStart,
                        TomlLexer.ArrayEnd,
                        TomlLexer.InlineTableStart,
                        TomlLexer.InlineTableEnd,
                        TomlLexer.TableKeyStart,
                        TomlLexer.TableKeyEnd,
                        TomlLexer.ArrayTableKeyStart,
                        TomlLexer.ArrayTableKeyEnd -> brackets.add(from);
                case TomlLexer.QuotationMark,
                        TomlLexer.Apostrophe,
                        TomlLexer.TripleQuotationMark,
                        TomlLexer.TripleApostrophe -> {
                    if (from < mistake) quote = quote < 0 ? from : -1;
                }
                default -> {}
            }
        }
        if (quote >= 0 && message.startsWith("Unexpected end")) return OpenBrackets.neverClosed(text, quote, "TOML");
        Optional<Integer> bracket = isSyntax && quote < 0 ? brackets.unclosedBefore(mistake) : Optional.empty();
        if (bracket.isPresent()) return OpenBrackets.neverClosed(text, bracket.get(), "TOML");
        return text.failure(
                mistake,
                tokenEnd,
                "invalid TOML: " + OTHER_PLACE.matcher(message).replaceFirst(this::inFile));
    }

    /** The library counts from the start of what it was given, which lacks the opening of front matter and long gaps. */
    private String inFile(MatchResult place) {
        Problem other = text.error(offsetAt(Integer.parseInt(place.group(1)), Integer.parseInt(place.group(2))), "");
        return " at line " + other.line() + ", column " + other.column();
    }

    private int offsetAt(int line, int column) {
        return offset(toml.codePointCount(0, new Text("", toml).lineStart(line - 1)) + column - 1);
    }

    /** The library keeps some 250 bytes for each token while it parses, so they are counted first. */
    void refuseIfTooLong() {
        TomlLexer lexer = lexer();
        int count = 0;
        for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
            if (++count > Limits.TOML_TOKENS)
                throw text.failure(
                        offset(token.getStartIndex()),
                        offset(token.getStopIndex() + 1),
                        "this TOML is " + Limits.TOO_MANY_TOKENS + ": split it, or write it as JSON or CSV");
        }
    }

    private TomlLexer lexer() {
        TomlLexer lexer = new TomlLexer(CharStreams.fromString(toml));
        lexer.removeErrorListeners();
        return lexer;
    }

    private int startOf(ParserRuleContext syntax) {
        return offset(syntax.getStart().getStartIndex());
    }

    private int endOf(ParserRuleContext syntax) {
        return offset(syntax.getStop().getStopIndex() + 1);
    }

    private int offset(int codePoint) {
        int found = Arrays.binarySearch(wide, codePoint);
        return start + Math.min(toml.length(), codePoint + (found >= 0 ? found : -found - 1));
    }
}
