package dev.galley.bench;

import dev.galley.blog.TestPhotos;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A page of 12-megapixel photos, each in three sizes: first with no cache, then with it. */
record PhotoBenchmark(Benchmark bench) {
    private static final int PHOTOS = 20;

    void run() throws Exception {
        BenchSite galley = new BenchSite(bench.work.resolve("galley-photos"), false, 0);
        BenchSite hugo = new BenchSite(bench.work.resolve("hugo-photos"), true, 0);
        galley.put("content/_galley.toml", "images = true");
        galley.put("content/index.html", "{% for i in range(" + PHOTOS + ") %}<img src='{{ i }}.jpg'>{% endfor %}");
        hugo.put("config.toml", "disableKinds = ['taxonomy', 'term', 'RSS', 'sitemap']");
        hugo.put("content/_index.md", "");
        hugo.put(
                "layouts/index.html",
                "{{ range $photo := .Resources }}{{ range slice 480 960 1920 }}{{ ($photo.Resize (printf \"%dx q80\" .)).RelPermalink }}{{ end }}{{ end }}");
        for (int i = 0; i < PHOTOS; i++) {
            byte[] photo = photo(i);
            for (BenchSite site : List.of(galley, hugo))
                Files.write(site.root().resolve("content/" + i + ".jpg"), photo);
        }
        List<List<Double>> times =
                Stream.<List<Double>>generate(ArrayList::new).limit(4).toList();
        for (int run = 0; run < 3; run++) {
            bench.seconds(
                    bench.command(bench.work, "rm", "-rf", "cache", hugo.root().resolve("resources")));
            for (int warm = 0; warm < 2; warm++) {
                times.get(warm * 2)
                        .add(bench.seconds(
                                bench.command(galley.root(), Benchmark.GALLEY, "build", "content", bench.newOutput())));
                times.get(warm * 2 + 1)
                        .add(bench.seconds(bench.command(hugo.root(), "hugo", "--destination", bench.newOutput())));
            }
        }
        for (int warm = 0; warm < 2; warm++)
            Benchmark.row(
                    "Export, 20 photos, " + (warm == 0 ? "cold" : "warm"),
                    "%.2f s",
                    Benchmark.median(times.get(warm * 2), x -> x),
                    Benchmark.median(times.get(warm * 2 + 1), x -> x));
    }

    /** Its noise makes it as large as a camera's. */
    private static byte[] photo(int seed) throws IOException {
        BufferedImage image = new BufferedImage(4000, 3000, BufferedImage.TYPE_3BYTE_BGR);
        byte[] samples = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < samples.length; i++)
            samples[i] = (byte) (i % 12_000 / 100 + i / 12_000 % 500 / 10 * (i % 3) / 2 + random.nextInt(64));
        return TestPhotos.encode(image, "jpeg");
    }
}
