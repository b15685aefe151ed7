package dev.galley.site.problem;

import java.time.Duration;

/** The limits on the size, depth and time of one file or page. Each is listed in the manual. */
public final class Limits {
    public static final int FILE_BYTES = 16 << 20;
    public static final int PAGE_SIZE = 64 << 20;
    public static final int DEPTH = 100;
    public static final int ITEMS = 1_000_000;
    public static final int DATA_VALUES = 2_000_000;
    public static final int TOML_TOKENS = 1_000_000;
    public static final int COLUMNS = 100_000;
    public static final int RECORD_PAGES = 100_000;
    public static final int MARKDOWN_MARKS = 500_000;
    public static final int FORMULA_SIZE = 2 << 20;
    public static final Duration PAGE_TIME = Duration.ofSeconds(20);

    public static final String FILE_TOO_LARGE = "over the file size limit of 16 MiB";
    public static final String PAGE_TOO_LARGE = "over the page size limit of 64 MiB";
    public static final String TOO_DEEP = "over the nesting limit of 100 levels";
    public static final String TOO_MANY = "over the limit of 1,000,000 items";
    public static final String TOO_MANY_VALUES = "over the limit of 2,000,000 values in one file";
    public static final String TOO_MANY_TOKENS = "over the limit of 1,000,000 tokens in one file";
    public static final String TOO_MANY_COLUMNS = "over the limit of 100,000 columns";
    public static final String TOO_MANY_RECORDS = "over the limit of 100,000 pages from one file";
    public static final String TOO_MANY_MARKS = "over the limit of 500,000 lines and marks";
    public static final String TOO_MUCH_TEX = "over the limit of work, depth or size for one formula";
    public static final String TOO_SLOW = "over the time limit of 20 seconds for one page";

    private Limits() {}
}
