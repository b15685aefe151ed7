package dev.galley.source.project.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import dev.galley.site.path.Urls;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a repository is on GitHub, for the links that climb out of it, as {@code ../../issues} does. */
final class GitHubRepository {
    private static final int LONGEST_CONFIG = 1 << 20;
    private static final String NAME = "([\\w-]++/[\\w.-]+?)(?:\\.git)?";
    private static final Pattern SETTING = Pattern.compile("https://github\\.com/" + NAME + "(?:/.*)?");

    // Finds me/notes in "url = git@github.com:me/notes.git" under [remote "origin"].
    private static final Pattern ORIGIN = Pattern.compile(
            "(?m)^\\[remote \"origin\"][^\\[]*?^\\s*+url *+= *+\\S*?[/@]github\\.com[:/]" + NAME + "/?\\s*?$");

    private GitHubRepository() {}

    /**
     * Returns {@code owner/name} from the {@code repository} setting or, if that is empty, from the clone's origin.
     * Nothing else is kept from Git's configuration, since it may hold a token.
     */
    static Optional<String> name(String setting, Path folder) {
        Matcher found = setting.isEmpty() ? ORIGIN.matcher(gitConfig(folder)) : SETTING.matcher(setting);
        return (setting.isEmpty() ? found.find() : found.matches()) ? Optional.of(found.group(1)) : Optional.empty();
    }

    /** Returns the URL on GitHub for a relative link that climbs out of the repository's files, or else empty. */
    static Optional<String> leaving(String name, SitePath page, String url) {
        if (!Urls.fromRoot(page, url).equals(url)) return Optional.empty();
        return Optional.of(Urls.fromRoot(new SitePath(name + "/blob/HEAD/" + page), url))
                .filter(rooted -> !rooted.equals(url))
                .map(rooted -> "https://github.com" + rooted);
    }

    private static String gitConfig(Path folder) {
        Path file = FileNames.real(folder.resolve(".git/config"));
        if (!file.startsWith(FileNames.real(folder)) || !Files.isRegularFile(file)) return "";
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(LONGEST_CONFIG), UTF_8);
        } catch (IOException e) {
            // Without the repository's name, links that climb out of it are reported as broken.
            return "";
        }
    }
}
