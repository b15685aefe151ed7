package dev.galley;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import dev.galley.tls.UserFolders;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The system's Chromium, headless, and able to reach nothing but this machine. */
public final class Chromium implements AutoCloseable {
    private static final List<String> FLAGS = List.of(
            "--disable-gpu",
            "--disable-quic",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1");

    private final Playwright playwright;
    private final Browser browser;

    public Chromium() {
        this(Map.of());
    }

    public Chromium(Map<String, String> environment) {
        Path program = require("chromium", "chromium-browser", "google-chrome");
        Map<String, String> all = new HashMap<>(System.getenv());
        all.putAll(environment);
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(program)
                        .setArgs(FLAGS)
                        .setEnv(all));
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
        return browser.newContext(new Browser.NewContextOptions().setIgnoreHTTPSErrors(true))
                .newPage();
    }

    /** A tab that checks certificates, as a user's does. */
    public Page strictTab() {
        return browser.newContext().newPage();
    }

    /** Opens a page, and waits until its live client has the page's source and has told the server what it loaded. */
    public Page open(Served served, String path) {
        Page page = tab();
        AtomicBoolean greeted = new AtomicBoolean();
        page.onWebSocket(socket -> socket.onFrameReceived(frame -> greeted.set(true)));
        page.navigate(served.url.resolve(path).toString());
        page.waitForCondition(greeted::get);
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
