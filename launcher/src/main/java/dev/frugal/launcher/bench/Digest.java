package dev.frugal.launcher.bench;

import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A stream that keeps only a fingerprint of what is written to it. */
final class Digest extends DigestOutputStream {
    private static final int BYTES_SHOWN = 8;

    Digest() {
        super(OutputStream.nullOutputStream(), sha256());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The fingerprint of all that was written since the last one was taken. */
    String take() {
        return HexFormat.of().formatHex(digest.digest(), 0, BYTES_SHOWN);
    }
}
