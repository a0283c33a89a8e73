package dev.frugal.tests.support;

import java.io.ByteArrayOutputStream;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.management.ExecutionListener;

/** A program's output, which can attach a tool while the program runs, and take it away again. */
final class ListenedOutput extends ByteArrayOutputStream {
    private final Engine engine;
    private final String source;
    private int attachAt;
    private int writes;
    private ExecutionListener listener;

    ListenedOutput(Engine engine, String source) {
        this.engine = engine;
        this.source = source;
    }

    void attachAt(int write) {
        attachAt = write;
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        super.write(bytes, offset, length);
        if (++writes == attachAt) {
            listener = ExecutionListener.newBuilder()
                    .statements(true)
                    .roots(true)
                    .sourceFilter(each -> each.getName().equals(source))
                    .onReturn(_ -> {})
                    .attach(engine);
        } else if (writes == 2 * attachAt) {
            close();
        }
    }

    @Override
    public void close() {
        if (listener != null) {
            listener.close();
            listener = null;
        }
    }
}
