package dev.galley.serve;

import dev.galley.TestBrowser;

class PolicyInFirefoxTest extends PolicyBrowserTest {
    @Override
    protected TestBrowser.Make make() {
        return TestBrowser.Make.FIREFOX;
    }
}
