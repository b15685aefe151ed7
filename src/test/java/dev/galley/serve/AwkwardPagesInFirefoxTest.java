package dev.galley.serve;

import dev.galley.TestBrowser;

class AwkwardPagesInFirefoxTest extends AwkwardPagesTest {
    @Override
    protected TestBrowser.Make make() {
        return TestBrowser.Make.FIREFOX;
    }
}
