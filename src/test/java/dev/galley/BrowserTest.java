package dev.galley;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.WaitUntilState;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One browser for a class of tests, and for each test a folder and perhaps a server. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
// Playwright waits without limit for a page that does not answer.
@Timeout(value = 10, unit = TimeUnit.MINUTES)
public abstract class BrowserTest {
    protected TestBrowser browser;
    protected Path folder;
    protected TestSite site;
    protected Served served;

    protected TestBrowser.Make make() {
        return TestBrowser.Make.CHROMIUM;
    }

    @BeforeAll
    void launch() {
        browser = new TestBrowser(make(), Map.of());
    }

    @BeforeEach
    void start(@TempDir Path temporary) {
        folder = temporary;
        served = null;
    }

    @AfterAll
    void quit() {
        if (browser != null) browser.close();
    }

    @AfterEach
    void stop() {
        browser.closeTabs();
        if (served != null) served.close();
    }

    /** Serves these files, and opens the root. */
    protected Page open(String... files) {
        site = new TestSite(folder, files);
        served = new Served(site);
        return browser.open(served, served.url.getPath());
    }

    /** Serves the site and opens a page, holding its live client back until the change has been made. */
    protected Page openDuring(String path, Runnable change) {
        served = new Served(site);
        Page tab = browser.tab();
        tab.route("**/live.js*", route -> {
            change.run();
            route.resume();
        });
        tab.navigate(served.url + path, new Page.NavigateOptions().setWaitUntil(WaitUntilState.COMMIT));
        return tab;
    }

    /** Starts the server again after it was closed, where its tabs will look for it. */
    protected void serveAgain() {
        served = new Served(site, "--port", String.valueOf(served.url.getPort()));
    }
}
