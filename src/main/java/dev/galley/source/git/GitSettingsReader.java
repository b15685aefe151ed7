package dev.galley.source.git;

import static java.util.Objects.requireNonNull;

import dev.galley.graph.Reads;
import dev.galley.platform.UserFolders;
import dev.galley.site.path.FileNames;
import dev.galley.site.problem.Problem;
import dev.galley.site.problem.Warning;
import dev.galley.site.text.Text;
import dev.galley.source.disk.OutsideFiles;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.jspecify.annotations.Nullable;

/**
 * Reads the files of Git's configuration in Git's order. JGit parses one section at a time, since it does not follow
 * {@code includeIf}, skips a key on the line of its header, and would give up a whole file for one bad line.
 */
final class GitSettingsReader {
    /** A header such as {@code [core]} or {@code [includeIf "gitdir:~/a[bc]/"]}, unless its line continues a value. */
    private static final Pattern HEADER =
            Pattern.compile("(?md)(?<!\\\\\n)^[ \t]*+\\[[^\\]\"\n]*+(?:\"(?:[^\"\\\\\n]++|\\\\.)*+\")?]");

    /** Matches a word without which a section says nothing of what is ignored. */
    private static final Pattern WANTED =
            Pattern.compile("(?i)excludesFile|ignoreCase|precomposeUnicode|worktreeConfig|\\[\\s*+include");

    /** Matches a line of {@code [core]} as Git itself writes it. A section of such lines spares a site's start the loading of JGit. */
    private static final Pattern PLAIN_LINE =
            Pattern.compile("\\t(?:(ignorecase|precomposeunicode) = (true|false)|excludes[fF]ile = ((?:~/|/)[\\w./-]++)"
                    + "|(?!(?i:excludesFile|ignoreCase|precomposeUnicode))[a-zA-Z]++ = [\\w ./-]++)");

    /** More files than this can only come of includes that go round in a circle. */
    private static final int MOST_FILES = 100;

    private final Reads reads;
    private final OutsideFiles files;
    private final Repository repository;
    private final Optional<UserFolders> user;
    private final Map<String, String> environment;
    private final Set<String> remoteUrls;
    private final Set<Problem> problems = new LinkedHashSet<>();
    private Optional<Path> excludesFile = Optional.empty();
    private boolean ignoreCase;
    private boolean composesNames;
    private boolean hasWorktreeConfig;
    private final boolean parsesAll;
    private boolean askedForRemotes;
    private int filesRead;

    private GitSettingsReader(
            Reads reads,
            OutsideFiles files,
            Repository repository,
            Optional<UserFolders> user,
            Set<String> remoteUrls,
            boolean parsesAll) {
        this.parsesAll = parsesAll;
        this.reads = reads;
        this.files = files;
        this.repository = repository;
        this.user = user;
        this.remoteUrls = remoteUrls;
        environment = user.map(UserFolders::environment).orElse(Map.of());
    }

    /** @param parsesAll whether sections that say nothing of what is ignored are parsed too, so that their faults are found */
    static GitSettings read(
            Reads reads, OutsideFiles files, Repository repository, Optional<UserFolders> user, boolean parsesAll) {
        GitSettingsReader first = new GitSettingsReader(reads, files, repository, user, new HashSet<>(), parsesAll);
        GitSettings settings = first.readAll();
        if (!first.askedForRemotes) return settings;
        // An include may depend on a remote that only a later file names.
        Set<String> remoteUrls = new HashSet<>();
        new GitSettingsReader(reads, files, repository, user, remoteUrls, true).readAll();
        return new GitSettingsReader(reads, files, repository, user, remoteUrls, true).readAll();
    }

    private GitSettings readAll() {
        user.ifPresent(this::readSystemAndUser);
        readFile(repository.shared().resolve("config"));
        if (hasWorktreeConfig) readFile(repository.own().resolve("config.worktree"));
        readEnvironment();
        boolean onMac = user.isPresent() && user.get().isMac();
        return new GitSettings(excludesFile, ignoreCase, composesNames && onMac, List.copyOf(problems));
    }

    private void readSystemAndUser(UserFolders folders) {
        Path root = repository.root();
        Path xdg = variable("XDG_CONFIG_HOME")
                .orElse(home(folders).resolve(".config"))
                .resolve("git");
        excludesFile = Optional.of(xdg.resolve("ignore"));
        String noSystem = environment.getOrDefault("GIT_CONFIG_NOSYSTEM", "");
        if (!noSystem.matches("(?i)1|true|yes|on")) {
            Path installation = variable("ProgramFiles")
                    .map(folder -> folder.resolve("Git"))
                    .orElse(root.resolve("/"));
            readFile(variable("GIT_CONFIG_SYSTEM").orElse(installation.resolve("etc/gitconfig")));
        }
        if (environment.containsKey("GIT_CONFIG_GLOBAL")) {
            variable("GIT_CONFIG_GLOBAL").ifPresent(this::readFile);
        } else {
            readFile(xdg.resolve("config"));
            readFile(home(folders).resolve(".gitconfig"));
        }
    }

    /** Reads {@code GIT_CONFIG_KEY_0}, {@code GIT_CONFIG_VALUE_0} and so on. */
    private void readEnvironment() {
        String count = environment.getOrDefault("GIT_CONFIG_COUNT", "");
        for (int i = 0; count.matches("\\d{1,4}") && i < Integer.parseInt(count); i++) {
            String[] key = environment.getOrDefault("GIT_CONFIG_KEY_" + i, "").split("\\.");
            if (key.length != 2) continue;
            Config config = new Config();
            config.setString(key[0], null, key[1], environment.getOrDefault("GIT_CONFIG_VALUE_" + i, ""));
            try {
                take(config, repository.own().resolve("config"));
            } catch (IllegalArgumentException e) {
                warn(Problem.error("GIT_CONFIG_VALUE_" + i, "this value cannot be understood"));
            }
        }
    }

    private void readFile(Path file) {
        Optional<String> bytes = files.bytes(reads, file);
        if (bytes.isEmpty()) {
            warn(Problem.error(file.toString(), "this file of Git's settings cannot be read"));
        } else if (++filesRead > MOST_FILES) {
            warn(Problem.error(file.toString(), "Git's settings include each other without end"));
        } else {
            readSections(file, GitBytes.toText(GitBytes.asLines(bytes.get())));
        }
    }

    private void readSections(Path file, String text) {
        Matcher header = HEADER.matcher(text);
        int start = 0;
        int keys = 0;
        while (start < text.length()) {
            boolean more = header.find();
            int end = more ? header.start() : text.length();
            String section = text.substring(start, end);
            boolean needsParser = !takePlainCore(section)
                    && (parsesAll || WANTED.matcher(section).find());
            if (needsParser
                    && !new SectionParser()
                            .takes(text.substring(start, keys) + "\n" + text.substring(keys, end), file)) {
                // The line is not quoted, since these files may hold passwords.
                warn(new Text(file.toString(), text)
                        .error(start, "this section of Git's settings cannot be understood")
                        .withoutSourceLine());
            }
            start = end;
            if (more) keys = header.end();
        }
    }

    /** Returns false, having taken nothing, unless the section is {@code [core]} with plain lines alone. */
    private boolean takePlainCore(String section) {
        if (!section.startsWith("[core]\n") || user.isEmpty()) return false;
        List<Matcher> lines = section.lines()
                .skip(1)
                .filter(line -> !line.isEmpty())
                .map(PLAIN_LINE::matcher)
                .toList();
        if (!lines.stream().allMatch(Matcher::matches)) return false;
        for (Matcher line : lines) {
            if ("ignorecase".equals(line.group(1))) ignoreCase = "true".equals(line.group(2));
            else if (line.group(1) != null) composesNames = "true".equals(line.group(2));
            else if (line.group(3) != null)
                excludesFile = Optional.of(repository.root().resolve(withHome(line.group(3))));
        }
        return true;
    }

    /** This is a class of its own because Java loads JGit's exception with the class that catches it. */
    private final class SectionParser {
        boolean takes(String text, Path file) {
            try {
                Config section = new Config();
                section.fromText(text);
                take(section, file);
                return true;
            } catch (ConfigInvalidException | IllegalArgumentException _) {
                return false;
            }
        }
    }

    /** @throws IllegalArgumentException for a value that is no truth value or no path, where one is needed */
    private void take(Config section, Path file) {
        for (String path : values(section, "core", null, "excludesFile"))
            excludesFile = path.isEmpty()
                    ? Optional.empty()
                    : Optional.of(repository.root().resolve(withHome(path)));
        ignoreCase = flag(section, "core", "ignoreCase", ignoreCase);
        composesNames = flag(section, "core", "precomposeUnicode", composesNames);
        hasWorktreeConfig = flag(section, "extensions", "worktreeConfig", hasWorktreeConfig);
        for (String remote : section.getSubsections("remote"))
            remoteUrls.addAll(values(section, "remote", remote, "url"));
        List<String> included = new ArrayList<>(values(section, "include", null, "path"));
        for (String condition : section.getSubsections("includeIf")) {
            if (holds(condition, file)) included.addAll(values(section, "includeIf", condition, "path"));
        }
        for (String path : included) {
            if (!path.isEmpty()) readFile(file.resolveSibling(withHome(path)));
        }
    }

    private boolean holds(String condition, Path file) {
        String glob = condition.substring(condition.indexOf(':') + 1);
        if (condition.startsWith("gitdir:")) return isInFolder(glob, file, false);
        if (condition.startsWith("gitdir/i:")) return isInFolder(glob, file, true);
        if (condition.startsWith("onbranch:")) {
            String head = files.bytes(reads, repository.own().resolve("HEAD")).orElse("");
            return matches(
                    "ref: refs/heads/" + withContents(glob),
                    GitBytes.toText(head).strip(),
                    false);
        }
        String remotes = "hasconfig:remote.*.url:";
        if (!condition.startsWith(remotes)) return false;
        askedForRemotes = true;
        return remoteUrls.stream().anyMatch(url -> matches(condition.substring(remotes.length()), url, false));
    }

    private boolean isInFolder(String written, Path file, boolean anyCase) {
        String glob = withContents(written);
        if (glob.startsWith("~/") && user.isPresent()) {
            glob = asGlob(FileNames.real(home(user.get()))) + glob.substring(1);
        } else if (glob.startsWith("./")) {
            glob = asGlob(requireNonNull(FileNames.real(file).getParent())) + glob.substring(1);
        } else if (!glob.matches("(?:[A-Za-z]:)?/.*")) {
            glob = "**/" + glob;
        }
        return matches(glob, withSlashes(repository.own()), anyCase)
                || matches(glob, withSlashes(FileNames.real(repository.own())), anyCase);
    }

    private static String withContents(String glob) {
        return glob.endsWith("/") ? glob + "**" : glob;
    }

    private static String asGlob(Path folder) {
        return withSlashes(folder).replaceAll("[*?\\[\\\\]", "\\\\$0");
    }

    private static String withSlashes(Path path) {
        return path.toString().replace(path.getFileSystem().getSeparator(), "/");
    }

    private static boolean matches(String glob, String text, boolean anyCase) {
        String bytes = GitBytes.of(text);
        return GitGlob.compile(GitBytes.of(glob), anyCase).test(anyCase ? GitBytes.lowerCase(bytes) : bytes);
    }

    private String withHome(String path) {
        if (!path.startsWith("~") && !path.startsWith("%(prefix)/")) return path;
        if (user.isPresent() && path.startsWith("~/")) return home(user.get()) + path.substring(1);
        throw new InvalidPathException(path, "only Git knows where this starts");
    }

    /** Git takes {@code HOME} on Windows too. */
    private Path home(UserFolders folders) {
        return variable("HOME").orElseGet(folders::home);
    }

    private Optional<Path> variable(String name) {
        String value = environment.getOrDefault(name, "");
        try {
            return value.isEmpty()
                    ? Optional.empty()
                    : Optional.of(repository.root().resolve(value));
        } catch (InvalidPathException e) {
            warn(Problem.error(name, "this variable holds no path"));
            return Optional.empty();
        }
    }

    private static List<String> values(Config config, String section, @Nullable String subsection, String key) {
        return Stream.of(config.getStringList(section, subsection, key))
                .map(value -> Objects.requireNonNullElse(value, ""))
                .toList();
    }

    private static boolean flag(Config config, String section, String key, boolean earlier) {
        List<String> values = values(config, section, null, key);
        if (values.isEmpty()) return earlier;
        String last = values.get(values.size() - 1);
        // Git takes any number but 0 for true.
        if (last.matches("-?\\d+")) return !last.matches("-?0+");
        return Config.isMissing(last) || (!last.isEmpty() && config.getBoolean(section, key, false));
    }

    private void warn(Problem problem) {
        problems.add(Warning.GIT.apply(problem).withNote("If it makes Git ignore more files, those are not left out."));
    }
}
