package dev.galley.source.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.graph.Graph;
import dev.galley.render.Site;
import dev.galley.render.Snapshot;
import dev.galley.site.settings.SiteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code updated = "git"}, on repositories that the real {@code git} makes and judges. */
@Tag("slow")
class GitDatesTest {
    private static final String FIRST = "2021-01-01T10:00:00+00:00";
    private static final String SECOND = "2022-02-02T23:30:00-08:00";
    private static final String THIRD = "2023-03-03T10:00:00+05:30";
    private static final String LAYOUT = "{{ page.updated.isoformat() if page.updated else 'none' }}";

    @TempDir
    Path folder;

    private TestRepository repository;

    @BeforeEach
    void start() throws IOException {
        repository = new TestRepository(folder)
                .append("content/_galley.toml", "updated = 'git'\n", "content/_layout.html", LAYOUT);
    }

    private void commitTwoPages() throws IOException {
        repository.append("content/a.md", "a", "content/b.md", "b").commit(FIRST);
        repository.append("content/b.md", "b").commit(SECOND);
    }

    private static Map<String, String> dates(Site site) {
        return site.read(snapshot -> snapshot.routes().stream()
                .filter(path -> snapshot.page(path).isPresent())
                .collect(Collectors.toMap(
                        path -> snapshot.page(path)
                                .orElseThrow()
                                .source()
                                .path()
                                .value(),
                        path -> snapshot.output(path).text().strip())));
    }

    private static Map<String, String> dates(Path root) {
        return dates(Site.once(SiteOptions.defaults(root.resolve("content"))));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void agreesWithGitAfterRandomMergesAndRenames(long seed) throws IOException {
        Random random = new Random(seed);
        List<String> branches = List.of("main", "one", "two");
        for (int i = 0; i < 12; i++) repository.append("content/d" + i % 3 + "/p" + i + ".md", "page " + i);
        repository.commit(FIRST);
        for (String branch : branches.subList(1, 3)) repository.git("branch", branch);
        for (int step = 0; step < 40; step++) {
            repository.git("checkout", "-q", branches.get(random.nextInt(3)));
            changeSomething(random, step, branches.get(random.nextInt(3)));
            // The times are out of order, as they are with wrong clocks and after a rebase.
            repository.commit(OffsetDateTime.parse(FIRST)
                    .plusDays(step + random.nextInt(10))
                    .withOffsetSameInstant(ZoneOffset.ofHours(random.nextInt(20) - 9))
                    .format(DateTimeFormatter.ISO_OFFSET_DATE_TIME));
        }
        if (random.nextBoolean()) repository.git("gc", "-q");
        for (String branch : branches) {
            repository.git("checkout", "-q", branch);
            Map<String, String> dates = dates(repository.root);
            assertThat(dates).hasSizeGreaterThan(5);
            for (Map.Entry<String, String> page : dates.entrySet())
                assertThat(OffsetDateTime.parse(page.getValue()))
                        .as(page.getKey() + " on " + branch)
                        .isEqualTo(repository
                                .git("log", "-1", "--format=%cI", "--", "content/" + page.getKey())
                                .strip());
        }
    }

    private void changeSomething(Random random, int step, String other) throws IOException {
        List<String> pages = repository.git("ls-files", "*.md").lines().toList();
        String page = pages.get(random.nextInt(pages.size()));
        switch (random.nextInt(8)) {
            case 0 -> repository.git("mv", page, "content/d" + step % 4 % 3 + "-" + step + ".md");
            case 1 -> repository.append("content/new/p" + step + ".md", "new " + step, "elsewhere.txt", "x");
            case 2 -> repository.git("merge", "-q", "--no-commit", "--no-ff", "-s", "ours", other);
            case 3, 4, 5 -> {
                // Takes some files from the other side, and now and then edits one in the merge itself.
                repository.git("merge", "-q", "--no-commit", "--no-ff", "-s", "ours", other);
                repository.git("checkout", "-q", other, "--", random.nextBoolean() ? "content" : "content/d1");
                if (random.nextInt(3) == 0) repository.append(page, " merged " + step);
            }
            default -> repository.append(page, " edit " + step);
        }
    }

    @Test
    void aWrittenDateWinsAndAnUncommittedEditCountsForNothing() throws IOException {
        repository.append("content/own.md", "---\nupdated: 2019-05-05\n---\n", "content/é ü.md", "x");
        commitTwoPages();
        repository.append("content/a.md", "more", "content/new.md", "new");

        assertThat(dates(repository.root))
                .isEqualTo(Map.of(
                        "a.md", FIRST, "b.md", SECOND, "é ü.md", FIRST, "own.md", "2019-05-05", "new.md", "none"));
        assertThat(new TestSite(repository.root).build().err()).doesNotContain("warning");
    }

    @Test
    void feedsTheSitemapAndTheLayoutShowIt() throws IOException {
        Files.delete(repository.file("content/_layout.html"));
        repository.append(
                "content/_galley.toml",
                "base_url = 'https://a.test/'\nsitemap = true\n[[feeds]]\npath = 'atom.xml'\npages = '**'",
                "content/index.md",
                "# Home",
                "content/same-day.md",
                "---\ndate: 2021-01-01\n---\n");
        commitTwoPages();

        Map<String, String> built = new TestSite(repository.root).built();

        assertThat(built.get("sitemap.xml")).containsPattern("b.html</loc>\\s*<lastmod>2022-02-02<");
        assertThat(built.get("atom.xml"))
                .contains("<updated>" + SECOND + "</updated>", "<id>https://a.test/a.html</id>")
                .doesNotContain("<title>Home</title>");
        assertThat(built.get("b.html")).contains("Last updated: <time datetime=\"2022-02-02\">2 February 2022</time>");
        assertThat(built.get("same-day.html")).doesNotContain("Last updated");
    }

    @Test
    void aWorktreeASubmoduleAndALinkEachHaveTheirOwnDates() throws IOException {
        commitTwoPages();
        Path linked = folder.resolve("linked");
        repository.git("worktree", "add", "-q", "-b", "old", linked.toString(), "HEAD~1");
        TestRepository inner = new TestRepository(folder.resolve("inner"));
        inner.append("c.md", "c").commit(SECOND);
        repository.git(
                "-c", "protocol.file.allow=always", "submodule", "-q", "add", inner.root.toString(), "content/sub");
        Files.createSymbolicLink(repository.file("content/link.md"), Path.of("a.md"));
        repository.commit(THIRD);

        assertThat(dates(linked)).isEqualTo(Map.of("a.md", FIRST, "b.md", FIRST));
        assertThat(dates(repository.root))
                .isEqualTo(Map.of("a.md", FIRST, "b.md", SECOND, "sub/c.md", SECOND, "link.md", FIRST));
    }

    @Test
    void aShallowCloneGivesOnlyTheDatesThatItKnowsAndSaysSo() throws IOException {
        commitTwoPages();
        repository.append("content/c.md", "c").commit(THIRD);
        Path clone = folder.resolve("clone");
        repository.git("clone", "-q", "--depth=2", repository.root.toUri().toString(), clone.toString());
        Site live = Site.live(SiteOptions.defaults(clone.resolve("content")));

        assertThat(dates(live)).isEqualTo(Map.of("a.md", "none", "b.md", "none", "c.md", THIRD));
        assertThat(new TestSite(clone).build().err())
                .contains("_galley.toml:1:", "shallow clone", "a.md and 1 more", "--unshallow", "git-dates");

        repository.git("-C", clone.toString(), "fetch", "-q", "--deepen=1");
        live.sources().apply(live.sources().lookEverywhere());

        assertThat(dates(live)).isEqualTo(Map.of("a.md", FIRST, "b.md", SECOND, "c.md", THIRD));
        assertThat(live.read(Snapshot::problems)).isEmpty();
    }

    @Test
    void warnsWhereThereIsNoHistoryToRead() throws IOException {
        TestSite site = new TestSite(repository.root, "a.md", "a");
        assertThat(site.build().err()).contains("no page has been committed");

        repository.commit(FIRST);
        String tree = repository.git("rev-parse", "HEAD:content").strip();
        Files.delete(repository.file(".git/objects/" + tree.substring(0, 2) + "/" + tree.substring(2)));
        assertThat(site.build().err()).contains("is damaged").doesNotContain("error");
        Optional<Duration> retry = Site.live(SiteOptions.defaults(site.content)).read(snapshot -> {
            assertThat(snapshot.problems()).hasSize(1);
            return snapshot.retryIn();
        });
        assertThat(retry)
                .as("a preview does not walk the history again and again")
                .isEmpty();

        Files.move(repository.file(".git"), folder.resolve("away"));
        assertThat(site.build().err()).contains("in no repository");
        assertThat(site.write("_galley.toml", "updated = 'git'\nsilence = ['git-dates']")
                        .build()
                        .err())
                .doesNotContain("warning");
    }

    @Test
    void aPreviewFollowsGitWithNoSaveAndRedoesOnlyThePagesWhoseDateChanged() throws IOException {
        List<String> made = new CopyOnWriteArrayList<>();
        repository.append("content/a.md", "a", "content/b.md", "b");
        SiteOptions options = SiteOptions.defaults(repository.file("content"));
        Site live = new Site(options, Graph.incremental((rule, key) -> {
            if (rule.equals("output") || rule.equals("git history"))
                made.add(rule.equals("output") ? "" + key : "walk");
        }));
        Supplier<List<String>> redone = () -> {
            made.clear();
            live.sources().apply(live.sources().lookEverywhere());
            assertThat(dates(live)).isEqualTo(dates(repository.root));
            return List.copyOf(made);
        };
        assertThat(redone.get()).contains("a.html", "b.html");

        repository.commit(FIRST);
        assertThat(redone.get()).containsExactlyInAnyOrder("walk", "a.html", "b.html");

        repository.append("content/b.md", "more");
        assertThat(redone.get()).doesNotContain("walk", "a.html");

        repository.commit(SECOND);
        assertThat(redone.get()).containsExactlyInAnyOrder("walk", "b.html");

        repository.git("gc", "-q");
        assertThat(redone.get()).isEmpty();

        repository.environment.put("GIT_COMMITTER_DATE", THIRD);
        repository.git("commit", "-q", "--amend", "--no-edit");
        assertThat(redone.get()).containsExactlyInAnyOrder("walk", "b.html");
        assertThat(dates(live)).containsEntry("b.md", THIRD);

        repository.git("checkout", "-q", "--detach", "HEAD~1");
        assertThat(redone.get()).doesNotContain("a.html");
        assertThat(dates(live)).containsEntry("b.md", FIRST);
    }

    @Test
    void runsNoProgramAndWritesNothing() throws IOException, InterruptedException {
        commitTwoPages();
        repository.git("gc", "-q");
        TestSite site = new TestSite(repository.root);
        Path programs = Files.createDirectories(folder.resolve("bin"));
        Files.writeString(programs.resolve("git"), "#!/bin/sh\n: > '" + folder.resolve("ran") + "'\n");
        assertThat(programs.resolve("git").toFile().setExecutable(true)).isTrue();
        FileTime touched = Files.getLastModifiedTime(repository.file(".git"));
        ProcessBuilder build = site.process(List.of("-Duser.home=" + repository.home), "build");
        build.environment().put("PATH", programs.toString());

        assertThat(TestSite.finish(build).status()).isZero();

        assertThat(site.docs.resolve("b.html")).content().contains(SECOND);
        assertThat(folder.resolve("ran")).doesNotExist();
        assertThat(repository.home).doesNotExist();
        assertThat(Files.getLastModifiedTime(repository.file(".git"))).isEqualTo(touched);
    }
}
