package dev.galley;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import dev.galley.platform.UserFolders;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The system's Chromium or Firefox, headless, and able to reach nothing but this machine. */
public final class TestBrowser implements AutoCloseable {
    private static final List<String> FLAGS = List.of(
            "--disable-gpu",
            "--disable-quic",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1");

    /** Every other host leads to a proxy that is not there. */
    private static final Map<String, Object> PREFERENCES = Map.of(
            "network.proxy.type",
            1,
            "network.proxy.http",
            "127.0.0.1",
            "network.proxy.http_port",
            9,
            "network.proxy.ssl",
            "127.0.0.1",
            "network.proxy.ssl_port",
            9,
            "network.dns.forceResolve",
            "127.0.0.1");

    private static final String COUNT_MESSAGES = """
            window.messagesHeard = 0;
            window.socketsMade = 0;
            window.WebSocket = new Proxy(WebSocket, { construct(...parts) {
              const socket = Reflect.construct(...parts);
              window.socketsMade++;
              socket.addEventListener("message", () => window.messagesHeard++);
              return socket;
            } });
            """;

    public enum Make {
        CHROMIUM,
        FIREFOX
    }

    public final Make make;
    private final Playwright playwright;
    private final Browser browser;
    private final Path program;
    private final Map<String, String> environment;

    public TestBrowser(Make make, Map<String, String> environment) {
        this.make = make;
        Path program = make == Make.FIREFOX
                ? require("firefox-esr", "firefox")
                : require("chromium", "chromium-browser", "google-chrome");
        Map<String, String> all = new HashMap<>(System.getenv());
        all.putAll(environment);
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        this.program = program;
        this.environment = all;
        BrowserType.LaunchOptions options =
                new BrowserType.LaunchOptions().setExecutablePath(program).setEnv(all);
        // That channel drives an ordinary Firefox, through WebDriver BiDi.
        browser = make == Make.FIREFOX
                ? playwright.firefox().launch(options.setChannel("moz-firefox").setFirefoxUserPrefs(PREFERENCES))
                : playwright.chromium().launch(options.setArgs(FLAGS));
    }

    /** A program on the PATH. Without it the test is skipped, except in CI, where that is a failure. */
    public static Path require(String... names) {
        Optional<Path> found = Stream.of(names)
                .flatMap(name -> UserFolders.current().program(name).stream())
                .findFirst();
        require(found.isPresent(), names[0] + " is not on the PATH");
        return found.orElseThrow();
    }

    /** Skips the test, or in CI fails it, if something that it needs is missing. */
    public static void require(boolean present, String reason) {
        if (!present && System.getenv("CI") != null) throw new AssertionError(reason);
        if (!present) System.out.println("Skipping a test: " + reason);
        Assumptions.assumeTrue(present, reason);
    }

    /** A tab that takes any certificate. */
    public Page tab() {
        return tab(new Browser.NewContextOptions());
    }

    /** As {@link #tab()}, with options such as the size of its window. */
    public Page tab(Browser.NewContextOptions options) {
        return patientTab(browser.newContext(options.setIgnoreHTTPSErrors(true)));
    }

    /** Playwright's own limit of 30 seconds is one that a busy machine can reach. */
    private static Page patientTab(BrowserContext context) {
        context.setDefaultTimeout((double) Await.DEADLINE.toMillis());
        return context.newPage();
    }

    /** A tab that checks certificates, as a user's does. */
    public Page strictTab() {
        return patientTab(browser.newContext());
    }

    /** A tab of a Firefox that runs in the given profile, and checks certificates. */
    public Page tabIn(Path profile) {
        return patientTab(playwright
                .firefox()
                .launchPersistentContext(
                        profile,
                        new BrowserType.LaunchPersistentContextOptions()
                                .setChannel("moz-firefox")
                                .setExecutablePath(program)
                                .setEnv(environment)
                                .setFirefoxUserPrefs(PREFERENCES)));
    }

    /** Opens a page, and waits until its live client has the page's source and has told the server what it loaded. */
    public Page open(Served served, String path) {
        Page page = tab();
        page.addInitScript(COUNT_MESSAGES);
        page.navigate(served.url.resolve(path).toString());
        await(page, "window.messagesHeard > 0", true);
        page.evaluate("window.sameLoad = true");
        return page;
    }

    public static void await(Page page, String expression, Object expected) {
        Await.until(() -> assertThat(page.evaluate(expression)).as(expression).isEqualTo(expected));
    }

    /** Whether the page is still the one that {@link #open} loaded. */
    public static boolean isSameLoad(Page page) {
        return (Boolean) page.evaluate("window.sameLoad === true");
    }

    public static String overlay(Page page) {
        return (String) page.evaluate("document.querySelector('galley-overlay')?.shadowRoot.textContent ?? ''");
    }

    public void closeTabs() {
        browser.contexts().forEach(context -> context.close());
    }

    @Override
    public void close() {
        playwright.close();
    }
}
