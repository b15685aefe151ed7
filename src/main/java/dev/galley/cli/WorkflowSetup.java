package dev.galley.cli;

import dev.galley.platform.EnumNames;
import dev.galley.platform.UserFolders;
import dev.galley.render.EditorQueries;
import dev.galley.render.Site;
import dev.galley.scaffold.NewFiles;
import dev.galley.scaffold.PagesWorkflow;
import dev.galley.site.page.Hold;
import dev.galley.site.page.Page;
import dev.galley.site.path.FileNames;
import dev.galley.site.path.SitePath;
import dev.galley.site.problem.SiteException;
import dev.galley.site.settings.Settings;
import dev.galley.site.settings.Tool;
import dev.galley.source.git.Checkout;
import dev.galley.source.kind.Schedule;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes the workflow of {@code init --github}, for the repository and the site that it finds, and says what is left to do. */
final class WorkflowSetup {
    /** A repository that is made later starts on one of these. */
    private static final List<String> USUAL_BRANCHES = List.of("main", "master");

    /** The workflow gives the real one. A site with a feed cannot be read without any. */
    private static final String SOME_BASE_URL = "https://pages.invalid/";

    private final Terminal terminal;
    private final UserFolders user;
    private final Path start;
    private final Optional<Checkout> checkout;
    private final Path root;

    WorkflowSetup(Terminal terminal, UserFolders user, Path folder) {
        this.terminal = terminal;
        this.user = user;
        start = FileNames.real(folder);
        checkout = Checkout.around(start);
        root = checkout.map(Checkout::root)
                .or(() -> ContentChoice.rootAround(start))
                .orElse(start);
    }

    boolean isInsideSite() {
        return RepositorySite.around(start, root).isPresent();
    }

    void write() {
        Path file = root.resolve(PagesWorkflow.PATH);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS))
            throw new SiteException(
                    shown(file),
                    "this file is there already, and is left as it is: for a new one, delete it and run this command again");
        Optional<ContentChoice> site = RepositorySite.nearest(start, root);
        List<String> branches =
                checkout.flatMap(Checkout::mainBranch).map(List::of).orElse(USUAL_BRANCHES);
        PagesWorkflow workflow = site.isPresent()
                ? workflowFor(site.get(), branches)
                : new PagesWorkflow(branches, Map.of(), false, false);
        NewFiles.write(file, shown(file), workflow.text().getBytes(StandardCharsets.UTF_8));

        terminal.say("Wrote " + shown(file) + ", which publishes "
                + site.map(this::describe).orElse("the site")
                + " on each push to " + String.join(" or ", branches)
                + (workflow.isDaily() ? ", and once a day for the pages that wait." : "."));
        terminal.say("In it, replace OWNER/galley with the repository that you have Galley from."
                + " Then, in your own repository's settings under Pages, choose GitHub Actions.");
        terminal.say(
                "A broken link stops the workflow, as does a link to a page that waits or is omitted. To let such links through, add"
                        + " silence = [\"broken-link\", \"broken-fragment\", \"omitted-draft\"] to _galley.toml,"
                        + " or set 'check: false' in the workflow.");
        if (!workflow.isDaily())
            terminal.say(
                    "It has no daily run. If you schedule a page later, delete the workflow and run this command again.");
        if (site.isEmpty())
            terminal.notice("No site was found here, so set 'content' in the workflow to the site's folder.");
    }

    private PagesWorkflow workflowFor(ContentChoice site, List<String> branches) {
        Map<String, String> inputs = RepositorySite.inputs(site, root);
        SiteArguments arguments = new SiteArguments();
        arguments.baseUrl = SOME_BASE_URL;
        arguments.from = site.from().map(EnumNames::spelling).orElse(null);
        try {
            return Site.once(arguments.options(terminal, user, root, Optional.of(site.folder())))
                    .ask(queries -> new PagesWorkflow(
                            branches,
                            inputs,
                            canWait(queries),
                            queries.site().settings().updated() == Settings.Updated.GIT));
        } catch (SiteException broken) {
            terminal.problems(broken.problems());
            terminal.notice("The site cannot be read, so the workflow has no daily run for pages that wait.");
            return new PagesWorkflow(branches, inputs, false, false);
        }
    }

    private static boolean canWait(EditorQueries site) {
        Settings settings = site.site().settings();
        boolean isJekyll = site.sources().tool(site.reads()).equals(Optional.of(Tool.JEKYLL));
        boolean hasPosts = !settings.lists().isEmpty()
                || !settings.feeds().isEmpty()
                || (isJekyll
                        && site.allPages().stream()
                                .anyMatch(
                                        page -> page.source().path().segments().contains("_posts")));
        return hasPosts
                || settings.future() == Settings.Future.HOLD
                || site.allPages().stream().anyMatch(WorkflowSetup::isScheduled);
    }

    /** A time that has passed counts too, since whoever has scheduled one page is likely to schedule more. */
    private static boolean isScheduled(Page page) {
        return page.hold().flatMap(Hold::until).isPresent()
                || Schedule.KEYS.stream().anyMatch(page.fields()::containsKey);
    }

    private String describe(ContentChoice site) {
        SitePath folder = FileNames.relativize(root, site.folder());
        return (folder.isRoot() ? "the whole repository" : folder + "/")
                + site.from()
                        .map(tool -> ", read with --from " + EnumNames.spelling(tool) + ",")
                        .orElse("");
    }

    /** From the current folder, if that is near. */
    private String shown(Path file) {
        Path here = FileNames.real(Path.of(""));
        return (here.startsWith(root) || root.startsWith(here) ? here.relativize(file) : file).toString();
    }
}
