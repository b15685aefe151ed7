package dev.galley.serve;

import dev.galley.TestBrowser;

class OverviewInFirefoxTest extends OverviewTest {
    @Override
    protected TestBrowser.Make make() {
        return TestBrowser.Make.FIREFOX;
    }
}
