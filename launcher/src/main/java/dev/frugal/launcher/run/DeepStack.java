package dev.frugal.launcher.run;

/** Gives guest programs their stack, which is the same whether they are run or measured. */
public final class DeepStack {
    private static final long BYTES = 256L << 20;

    private DeepStack() {}

    /** Does the work on a new thread, which inherits this one's context class loader, and waits for it. */
    public static void run(Runnable work) throws InterruptedException {
        Thread thread = new Thread(null, work, "frugal", BYTES);
        thread.start();
        thread.join();
    }
}
