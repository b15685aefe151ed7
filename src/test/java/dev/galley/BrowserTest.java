package dev.galley;

import com.microsoft.playwright.Page;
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
}
