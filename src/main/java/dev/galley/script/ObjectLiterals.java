package dev.galley.script;

import com.google.javascript.jscomp.NodeUtil;
import com.google.javascript.rhino.Node;
import dev.galley.site.problem.UnreadableCode;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads data that a script has written out, without running it. */
public final class ObjectLiterals {
    private ObjectLiterals() {}

    /**
     * The strings of each object that stands under a key, in any case, as in <code>{ macros: { R: "a", S: ["b", 1] } }</code>. Of a list
     * of two, the first counts. Any other value is passed over.
     */
    public static Map<String, String> stringsUnder(String key, String code) throws UnreadableCode {
        Map<String, String> strings = new LinkedHashMap<>();
        for (Node node : NodeUtil.preOrderIterable(JavaScript.parse(code))) {
            boolean isTable = node.isStringKey()
                    && node.getString().equalsIgnoreCase(key)
                    && node.getFirstChild().isObjectLit();
            if (!isTable) continue;
            for (Node entry = node.getFirstChild().getFirstChild(); entry != null; entry = entry.getNext()) {
                if (!entry.isStringKey()) continue;
                Node value = entry.getFirstChild();
                if (value.isArrayLit() && value.hasTwoChildren()) value = value.getFirstChild();
                if (value.isStringLit()) strings.put(entry.getString(), value.getString());
            }
        }
        return strings;
    }
}
