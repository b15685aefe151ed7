package dev.galley.serve;

import dev.galley.TestBrowser;

class ProblemCountInFirefoxTest extends ProblemCountTest {
    @Override
    protected TestBrowser.Make make() {
        return TestBrowser.Make.FIREFOX;
    }
}
