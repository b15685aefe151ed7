package dev.galley.serve;

import dev.galley.TestBrowser;

class ReaderStateInFirefoxTest extends ReaderStateTest {
    @Override
    protected TestBrowser.Make make() {
        return TestBrowser.Make.FIREFOX;
    }
}
