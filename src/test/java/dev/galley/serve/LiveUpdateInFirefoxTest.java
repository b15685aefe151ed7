package dev.galley.serve;

import dev.galley.TestBrowser;

class LiveUpdateInFirefoxTest extends LiveUpdateTest {
    @Override
    protected TestBrowser.Make make() {
        return TestBrowser.Make.FIREFOX;
    }
}
