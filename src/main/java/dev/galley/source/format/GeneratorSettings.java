package dev.galley.source.format;

import dev.galley.site.page.Table;
import dev.galley.site.problem.Limits;
import dev.galley.site.settings.Settings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Reads the settings that make pages and pictures: {@code lists}, {@code records} and {@code images}. */
final class GeneratorSettings {
    private static final List<String> LIST_KEYS =
            List.of("path", "pages", "per_page", "by", "feed", "title", "template");
    private static final List<String> RECORD_KEYS = List.of("data", "path", "template");
    private static final List<String> IMAGE_KEYS = List.of("widths", "quality", "formats");
    static final Map<String, List<String>> KEYS =
            Map.of("lists", LIST_KEYS, "records", RECORD_KEYS, "images", IMAGE_KEYS);

    private static final int WIDEST = 16_000;

    private GeneratorSettings() {}

    static List<Settings.Listing> lists(SettingsTable top, String key) {
        List<Settings.Listing> lists = new ArrayList<>();
        Set<String> folders = new HashSet<>();
        for (SettingsTable list : top.tables(key, "list")) {
            list.allowOnly(LIST_KEYS, SettingsParser.keys());
            if (!list.has("path") || !list.has("pages")) {
                list.refuse("path", "a list needs 'path' and 'pages'");
                continue;
            }
            String written = list.text("path").replaceFirst("(?<=^|/)index\\.html$", "");
            if (written.endsWith(".html")) list.refuse("path", "a list's path is a folder, such as \"blog/\"");
            if (list.flag("feed")) SettingsParser.needsBaseUrl(top, key, "feed");
            list.path("path", written.isEmpty() ? "/" : written).ifPresent(folder -> {
                if (!folders.add(folder.folded())) list.refuse("path", "another list has this path");
                lists.add(new Settings.Listing(
                        folder,
                        list.globs("pages"),
                        list.number("per_page", 10, Limits.ITEMS),
                        list.text("by"),
                        list.flag("feed"),
                        list.text("title"),
                        list.text("template")));
            });
        }
        return lists;
    }

    static List<Settings.Records> records(SettingsTable top, String key) {
        List<Settings.Records> all = new ArrayList<>();
        for (SettingsTable records : top.tables(key, "set of records")) {
            records.allowOnly(RECORD_KEYS, SettingsParser.keys());
            if (!RECORD_KEYS.stream().allMatch(records::has)) {
                records.refuse("data", "records need 'data', 'path' and 'template'");
                continue;
            }
            String path = records.text("path");
            // The path must hold at least one field in braces, and no other braces.
            if (!path.matches("[^{}]*+(?:\\{[^{}]++}[^{}]*+)++"))
                records.refuse("path", "this path must name a field, as in \"plants/{name}/\"");
            records.path("path", path.replaceAll("\\{[^{}]*+}", "field"));
            records.path("data", records.text("data"))
                    .ifPresent(data -> records.path("template", records.text("template"))
                            .ifPresent(template -> all.add(new Settings.Records(data, path, template))));
        }
        return all;
    }

    static Optional<Settings.Images> images(SettingsTable top, String key) {
        if (!(top.values.get(key) instanceof Table))
            return Optional.of(Settings.Images.USUAL).filter(usual -> top.flag(key));
        SettingsTable table = top.table(key);
        table.allowOnly(IMAGE_KEYS, SettingsParser.keys());
        List<Integer> widths = widths(table, "widths");
        List<String> formats = table.texts("formats");
        for (int i = 0; i < formats.size(); i++) {
            if (!formats.get(i).equals("webp"))
                table.refuseChoice("formats", i, "the one format that can be added is \"webp\"", List.of("webp"));
        }
        return Optional.of(new Settings.Images(
                widths, table.number("quality", Settings.Images.USUAL.quality(), 100), !formats.isEmpty()));
    }

    private static List<Integer> widths(SettingsTable table, String key) {
        String rule = "'widths' must be a list of whole numbers from 1 to 16,000";
        List<?> given = table.values.get(key) instanceof List<?> list ? list : List.of();
        if (given.isEmpty() && table.has(key)) table.refuse(key, rule);
        Set<Integer> widths = new TreeSet<>();
        for (int i = 0; i < given.size(); i++) {
            if (given.get(i) instanceof Long width && width > 0 && width <= WIDEST) widths.add(width.intValue());
            else table.refuseItem(key, i, rule);
        }
        return widths.isEmpty() ? Settings.Images.USUAL.widths() : List.copyOf(widths);
    }
}
