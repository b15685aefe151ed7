package dev.galley.serve;

class ReaderStateInFirefoxTest extends ReaderStateTest {
    @Override
    protected TestBrowser.Make make() {
        return TestBrowser.Make.FIREFOX;
    }
}
