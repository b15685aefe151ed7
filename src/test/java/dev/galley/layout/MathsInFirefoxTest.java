package dev.galley.layout;

import dev.galley.TestBrowser;

class MathsInFirefoxTest extends MathsBrowserTest {
    @Override
    protected TestBrowser.Make make() {
        return TestBrowser.Make.FIREFOX;
    }
}
