package dev.galley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galley.TestSite;
import dev.galley.site.page.Table;
import dev.galley.source.git.TestRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkflowSetupTest {
    private static final String WORKFLOW = ".github/workflows/pages.yml";

    @TempDir
    Path folder;

    private TestSite.Run init(Path where) {
        return new TestSite(folder.resolve("user")).galley("init", "--github", where);
    }

    @Test
    void initAddsTheWorkflowToASiteAndOverwritesNothing() {
        TestSite site = new TestSite(folder, "index.md", "# Mine");
        TestSite.Run run = site.galley("init", "--github", folder);
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .contains(
                        "main or master",
                        "silence = [\"broken-link\"",
                        "omitted-draft",
                        "check: false",
                        "no daily run");
        assertThat(TestSite.read(folder)).containsOnlyKeys("content/index.md", WORKFLOW);
        assertThat(site.galley("init", "--github", folder).err()).contains("there already", "delete it and run");
        assertThat(site.galley("init", "--github", folder.resolve("new")).status())
                .isZero();
        assertThat(TestSite.read(folder.resolve("new"))).containsKeys("content/index.md", "content/about.md", WORKFLOW);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            content/blog/a.md                    => .                 =>                 =>
            content/blog/a.md                    => content/blog      =>                 =>
            content/a.md src/README.md           => src               =>                 =>
            README.md                            => .                 =>                 =>
            mkdocs.yml docs/index.md             => docs              =>                 =>
            README.md site/content/a.md          => site              => site/content    =>
            README.md site/content/b/a.md        => site/content/b    => site/content    =>
            README.md a/b/content/_galley.toml   => .                 => a/b/content     =>
            README.md docs/_galley.toml docs/a.md => docs             => docs            =>
            README.md m/mkdocs.yml m/docs/a.md   => m/docs            => m               => mkdocs
            README.md notes/a.md                 => notes             => notes           => github
            `#a,'é/content/a.md`                => `#a,'é`          => `#a,'é/content` =>
            ${{x}}/content/a.md                  => ${{x}}            => `${{ '${{' }}x}}/content` =>
            """)
    void writesAtTheRootWhereverItIsRun(String files, String where, String content, String from) throws IOException {
        TestRepository repository = new TestRepository(folder);
        for (String file : files.split(" ")) repository.append(file, file.endsWith(".yml") ? "site_name: a" : "");

        TestSite.Run run = init(repository.file(where));

        assertThat(run.err()).isEmpty();
        Map<?, ?> inputs = (Map<?, ?>) YamlFiles.at(repository.file(WORKFLOW), "jobs", "publish", "steps", 2, "with");
        assertThat(inputs.get("content")).isEqualTo(content);
        assertThat(inputs.get("from")).isEqualTo(from);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            trunk      => trunk
            1.10       => 1.10
            no         => no
            `a,b/#"'$é` => `a,b/#"'$é`
            !c++       => \\!c\\+\\+
            """)
    void runsOnTheRepositorysOwnBranch(String branch, String filter) throws IOException {
        TestRepository repository = new TestRepository(folder).append("content/a.md", "a");
        Files.writeString(repository.file(".git/HEAD"), "ref: refs/heads/" + branch + "\n");

        init(repository.root);

        assertThat(YamlFiles.at(repository.file(WORKFLOW), "on", "push", "branches"))
                .isEqualTo(List.of(filter));
    }

    @Test
    void aClonePublishesItsDefaultBranchWhicheverIsCheckedOut() throws IOException {
        TestRepository repository =
                new TestRepository(folder).append("content/a.md", "a").commit("2020-01-01T00:00:00Z");
        repository.git("branch", "-m", "trunk");
        Path clone = folder.resolve("clone");
        repository.git("clone", "-q", ".", clone.toString());
        repository.git("-C", clone.toString(), "checkout", "-q", "-b", "add-pages");

        assertThat(init(clone).out()).contains("on each push to trunk.");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a.md § ---¶date: 2099-01-01¶---                => false
            _galley.toml § future = 'publish'              => false
            _galley.toml § future = 'hold'                 => true
            _galley.toml § [[lists]]¶path = '/'¶pages = '*' => true
            _galley.toml § [[feeds]]¶path = 'f.xml'¶pages = '*' => true
            _galley.toml § from = 'jekyll' § _posts/2001-01-01-a.md § x => true
            _galley.toml § from = 'jekyll' § _posts/2099-01-01-a.md § x => true
            a.md § ---¶publish_at: 2099-01-01¶---          => true
            a.md § ---¶publishDate: 2001-01-01¶---         => true
            """)
    void runsDailyIfPagesCanWait(String files, boolean isDaily) throws IOException {
        TestSite site = TestSite.ofLine(folder, files);

        site.galley("init", "--github", folder);

        Map<?, ?> triggers = (Map<?, ?>) YamlFiles.at(folder.resolve(WORKFLOW), "on");
        assertThat(triggers.get("schedule")).isEqualTo(isDaily ? List.of(Table.of("cron", "17 5 * * *")) : null);
    }

    @Test
    void checksOutTheHistoryThatDatesNeed() throws IOException {
        new TestSite(folder, "_galley.toml", "updated = 'git'\nsitemap = true").galley("init", "--github", folder);

        assertThat(YamlFiles.at(folder.resolve(WORKFLOW), "jobs", "publish", "steps", 0, "with"))
                .isEqualTo(Table.of("fetch-depth", 0L));
    }
}
