package dev.galley.platform;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Makes named daemon threads. Their stacks are large enough for the HTML validator, and for templates that are nested
 * as deeply as is allowed.
 */
public final class Threads {
    private static final long STACK_BYTES = 32L << 20;

    private Threads() {}

    public static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(null, task, "galley-" + name, STACK_BYTES);
            thread.setDaemon(true);
            return thread;
        };
    }

    public static Thread start(String name, Runnable task) {
        Thread thread = named(name).newThread(task);
        thread.start();
        return thread;
    }

    /** Starts a computation on a thread of its own. */
    public static <T> CompletableFuture<T> supply(String name, Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, runnable -> start(name, runnable));
    }

    /** Applies a task to every item, on threads of its own, and waits for them. */
    public static <T> void forEach(List<T> items, int threads, Consumer<T> task) {
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            try {
                for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement())
                    task.accept(items.get(i));
            } finally {
                // If this worker failed, the others stop too.
                next.set(items.size());
            }
        };
        CompletableFuture<?>[] helpers = new CompletableFuture<?>[Math.min(threads, items.size())];
        Arrays.setAll(helpers, i -> CompletableFuture.runAsync(worker, helper -> start("worker", helper)));
        join(CompletableFuture.allOf(helpers));
    }

    /** Waits for a result. A failure is thrown as it was raised. */
    public static <T> T join(CompletableFuture<T> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) throw error;
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
