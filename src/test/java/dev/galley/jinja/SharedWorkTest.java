package dev.galley.jinja;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.jinja.python.Callable;
import dev.galley.jinja.python.Members;
import dev.galley.jinja.python.Printing;
import dev.galley.jinja.python.SharedRows;
import dev.galley.jinja.runtime.Template;
import dev.galley.site.page.Table;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.SiteException;
import java.time.LocalDate;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work on a list that all pages have is done once, and gives what each page would have worked out for itself. */
class SharedWorkTest {
    private static final List<String> STEPS = List.of(
            "selectattr('date')",
            "selectattr('date')",
            "rejectattr('draft')",
            "selectattr('image', 'defined')",
            "rejectattr('url', 'eq', page.url)",
            "selectattr('url', 'ne', page.url)",
            "rejectattr('url', '==', '/3')",
            "selectattr('kind', 'equalto', page.kind)",
            "rejectattr('kind', 'eq', page.kind)",
            "selectattr('n', 'lt', page.n)",
            "selectattr('kind', 'in', ['a', page.kind])",
            "selectattr('words')",
            "selectattr('date.year', 'gt', 2001)",
            "sort(attribute='date', reverse=true)",
            "sort(attribute='n')",
            "sort(attribute='kind,n')",
            "sort(attribute='dtae')",
            "sort",
            "reverse",
            "list",
            "list",
            "unique(attribute='kind')",
            "unique",
            "select",
            "batch(3)",
            "slice(2)",
            "groupby('kind')",
            "groupby('image', default='none')",
            "map(attribute='list')",
            "map(attribute='image')",
            "map(attribute='image', default=page.image)",
            "map(attribute='kind') | map('upper')",
            "map(attribute='tags', default=[]) | sum(start=[])");

    private static final List<String> CONDITIONS = List.of(
            "p.date",
            "not p.draft",
            "p.url != page.url",
            "page.kind == p.kind",
            "p.url.startswith('/1')",
            "p.n > page.n",
            "p.date.year > 2001",
            "p.words",
            "(p.image or page.draft)",
            "'a' in p.tags | default([])",
            "page.draft",
            "p.image is defined",
            "p.n < nothing");

    /** In these, L stands for the list, C for a condition, and ! for where a print keeps a loop from stopping early. */
    private static final List<String> USES = List.of(
            "{{ show((L | list)[:3]) }}",
            "{{ L | list | length }} {{ show(L | first) }} {{ show(L | list | last) }}",
            "{% set g = L %}{{ show(g | first) }}{{ show(g | reverse | list) }}{{ g | list | length }}",
            "{{ show(L | max(attribute='n')) }} {{ L | sum(attribute='n') }}",
            "{% for p in L if C and C %} {% if loop.index <= 3 %}{{ show(p) }}/{{ loop.length }}{% endif %}!{% else %}none{% endfor %}",
            "{% for p in L if C %}{% if loop.first and C %}{{ p.imag }}{% endif %}.{% if 2 > loop.index0 %}{{ p.n }}{% endif %}!{% endfor %}",
            "{% set ns = namespace(n=0) %}{% for p in L %}-{% if ns.n < 2 and C %}{% set ns.n = ns.n + 1 %}{{ show(p) }}{% endif %}!{% endfor %}",
            "{% for p in L %}-{% if C and C and loop.index < 3 and C %}{{ show(p) }}{% endif %}!{% endfor %}",
            "{% set a = L | list %}{% set b = a | list %}{{ show(a.pop()) }}{{ a | reverse | list | length }} {{ b | length }} {{ b[0] is sameas b[0] }}",
            "{% set a = L | list %}{% set g, h = a | groupby('kind'), a | groupby('kind') %}{{ show(g[0].list.pop()) }}"
                    + "{{ g | map(attribute='list') | map('length') | list }}{{ h | map(attribute='list') | map('length') | list }}");

    /** Pages as a site gives them, with a note of each effect that reading one has. */
    private static final class Pages extends AbstractList<Object> implements SharedRows {
        final List<Table> all;
        final int own;
        final Set<String> effects = new TreeSet<>();
        final IdentityHashMap<Object, String> owners = new IdentityHashMap<>();
        final AtomicInteger reads;

        Pages(List<Table> all, int own, AtomicInteger reads) {
            this.all = all;
            this.own = own;
            this.reads = reads;
        }

        @Override
        public Object get(int index) {
            return new Dict(all.get(index), reads, key -> {
                if (key.equals("words") || (index == own && key.equals("draft"))) effects.add(index + key);
                if (key.equals("image") && all.get(index).containsKey(key))
                    owners.put(all.get(index).get(key), "@" + index);
            });
        }

        @Override
        public int size() {
            return all.size();
        }

        @Override
        public Object source() {
            return all;
        }

        @Override
        public Object standIn(int index) {
            return new Dict(all.get(index), reads, key -> {
                if (key.equals("words")) throw new SharedRows.NotShared();
            });
        }

        @Override
        public int ownIndex() {
            return own;
        }

        String show(Object value) {
            if (value instanceof Map<?, ?> page) return String.valueOf(page.get("url"));
            if (value instanceof List<?> list)
                return Printing.kind(list) + list.stream().map(this::show).toList();
            return Printing.str(value) + owners.getOrDefault(value, "");
        }
    }

    private static final class Dict extends AbstractMap<String, Object> implements Members.Described {
        private final Table fields;
        private final AtomicInteger reads;
        private final Consumer<String> effect;

        Dict(Table fields, AtomicInteger reads, Consumer<String> effect) {
            this.fields = fields;
            this.reads = reads;
            this.effect = effect;
        }

        @Override
        public @Nullable Object get(@Nullable Object key) {
            reads.incrementAndGet();
            effect.accept(String.valueOf(key));
            return fields.get(key);
        }

        @Override
        public Set<Entry<String, Object>> entrySet() {
            return fields.entrySet();
        }

        @Override
        public boolean isEmpty() {
            return false;
        }

        @Override
        public String description() {
            return "the page " + fields.get("url");
        }

        @Override
        public Collection<String> possibleKeys() {
            return fields.keySet();
        }
    }

    private static List<Table> randomPages(Random random, int count) {
        List<Table> all = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Table page = Table.of(
                    "url",
                    "/" + i,
                    "n",
                    (long) random.nextInt(9),
                    "kind",
                    "" + "abAc".charAt(random.nextInt(4)),
                    "draft",
                    random.nextInt(4) == 0,
                    "words",
                    (long) random.nextInt(2));
            if (i != 3) page = page.with("date", LocalDate.of(2000 + random.nextInt(5), 1, 1));
            if (random.nextBoolean()) page = page.with("image", random.nextInt(2) + ".png");
            all.add(random.nextBoolean() ? page.with("tags", List.of("a", "t" + i)) : page);
        }
        return List.copyOf(all);
    }

    /** All that can be told of a render. */
    private static List<Object> render(Template template, Pages pages, boolean asData) {
        TestHost host = new TestHost();
        host.globals.put("pages", asData ? pages.all : pages);
        host.globals.put("empty", List.of());
        host.globals.put("page", pages.get(pages.own));
        host.globals.put("show", (Callable)
                (caller, arguments) -> pages.show(arguments.positional().get(0)));

        try {
            return List.of(
                    TestHost.JINJA.render(template, template.ref, host), headlines(host.warnings), pages.effects);
        } catch (SiteException e) {
            return List.of(headlines(e.problems()));
        }
    }

    private static List<String> headlines(List<Problem> problems) {
        return problems.stream().map(Problem::headline).toList();
    }

    private static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Test
    void givesTheResultsMistakesAndEffectsOfTheFullWay() {
        int succeeded = 0;
        for (int seed = 0; seed < 1500; seed++) {
            Random random = new Random(seed);
            List<Table> all = randomPages(random, 20);
            StringBuilder list = new StringBuilder("SOURCE");
            for (int i = random.nextInt(4); i > 0; i--) list.append(" | ").append(any(STEPS, random));
            String form = Pattern.compile("\\bC\\b")
                    .matcher(any(USES, random))
                    .replaceAll(c -> any(CONDITIONS, random))
                    .replaceAll("\\bL\\b", list.toString());
            // Adding an empty list makes a list of the render's own. The spaces keep the columns alike.
            Template shared = compile(form.replace("SOURCE", "(pages        )").replace("%}!", "%}{#    #}"));
            Template full = compile(form.replace("SOURCE", "(pages + empty)").replace("%}!", "%}{{ '' }}"));
            boolean asData = random.nextInt(4) == 0;
            for (int own : List.of(0, 3, 7, 19)) {
                List<Object> expected = render(full, new Pages(all, own, new AtomicInteger()), asData);
                assertThat(render(shared, new Pages(all, own, new AtomicInteger()), asData))
                        .as("seed %d, page %d: %s", seed, own, form)
                        .isEqualTo(expected);
                if (expected.size() > 1) succeeded++;
            }
        }
        assertThat(succeeded).isGreaterThan(3000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{% for p in (pages | selectattr('date') | sort(attribute='date', reverse=true) | list)[:5] %}{{ p.url }}{% endfor %}",
                "{{ (pages | rejectattr('url', 'eq', page.url) | selectattr('date') | sort(attribute='date') | reverse | first).url }}",
                "{{ (pages | rejectattr('url', 'eq', '/3') | sort(attribute='date') | last).url }}",
                "{{ (pages | selectattr('url', 'eq', page.url) | first).n }}{{ pages | selectattr('kind', 'eq', page.kind) | list | length }}",
                "{% for kind, all in pages | rejectattr('draft') | groupby('kind') %}{{ (all | sort(attribute='n'))[0].url }}{% endfor %}",
                "{% for p in pages | sort(attribute='n') %}{% if p.date and p.url != page.url and loop.index <= 5 %}{{ p.url }}{% endif %}{% endfor %}",
                "{{ pages | map(attribute='kind') | unique | sort | join }}",
                "{% for p in pages | sort(attribute='n') if p.date and p.url != page.url %} {% if loop.index <= 5 %}{{ p.url }}{% endif %}{% endfor %}",
                "{% set ns = namespace(n=0) %}{% for p in pages %}{% if ns.n < 5 and p.date %}{% set ns.n = ns.n + 1 %}{% endif %}{% endfor %}"
            })
    void readsOfPagesGrowInStepWithTheSite(String text) {
        assertThat(readsInAll(text, 800)).isLessThan(5 * readsInAll(text, 200)).isLessThan(800 * 60);
    }

    private static int readsInAll(String text, int pages) {
        List<Table> all = randomPages(new Random(1), pages);
        Template template = compile(text);
        AtomicInteger reads = new AtomicInteger();
        for (int own = 0; own < all.size(); own++)
            assertThat(render(template, new Pages(all, own, reads), false)).hasSize(3);

        return reads.get();
    }

    private static Template compile(String text) {
        return new TestHost("page", text).compile("page");
    }
}
