package dev.galley.serve;

class OverviewInFirefoxTest extends OverviewTest {
    @Override
    protected TestBrowser.Make make() {
        return TestBrowser.Make.FIREFOX;
    }
}
