package dev.galley.maths;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.platform.Digests;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The macros that are in force at a point of a page: the site's, and those of each formula so far that defined any. */
public final class Macros {
    /** A formula that defined macros, and those that were in force before it. */
    record Definition(Macros before, Formula formula) {}

    final Map<String, String> ofSite;
    final @Nullable Definition last;

    /** It is equal for equal macros. */
    final String digest;

    private Macros(Map<String, String> ofSite, @Nullable Definition last, String identity) {
        this.ofSite = ofSite;
        this.last = last;
        digest = Digests.base64(256, identity.getBytes(UTF_8));
    }

    /** Takes the TeX of each macro by its name, with the backslash. */
    public static Macros ofSite(Map<String, String> macros) {
        StringBuilder identity = new StringBuilder();
        new TreeMap<>(macros).forEach((name, tex) -> identity.append(name + " " + tex.length() + " " + tex));
        return new Macros(macros, null, identity.toString());
    }

    Macros after(Formula formula) {
        return new Macros(ofSite, new Definition(this, formula), digest + formula.display() + formula.tex());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Macros macros && digest.equals(macros.digest);
    }

    @Override
    public int hashCode() {
        return digest.hashCode();
    }
}
