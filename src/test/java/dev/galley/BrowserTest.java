package dev.galley;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.WaitUntilState;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** One Chromium for a class of tests, and for each test a folder and perhaps a server. */
public abstract class BrowserTest {
    protected static Chromium chromium;

    @TempDir
    protected Path folder;

    protected TestSite site;
    protected Served served;

    @BeforeAll
    static void launch() {
        chromium = new Chromium();
    }

    @AfterAll
    static void quit() {
        if (chromium != null) chromium.close();
        chromium = null;
    }

    @AfterEach
    void stop() {
        chromium.closeTabs();
        if (served != null) served.close();
    }

    /** Serves these files, and opens the root. */
    protected Page open(String... files) {
        site = new TestSite(folder, files);
        served = new Served(site);
        return chromium.open(served, served.url.getPath());
    }

    /** Serves the site and opens a page, holding its live client back until the change has been made. */
    protected Page openDuring(String path, Runnable change) {
        served = new Served(site);
        Page tab = chromium.tab();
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
