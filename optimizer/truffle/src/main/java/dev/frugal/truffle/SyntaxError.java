package dev.frugal.truffle;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.source.SourceSection;
import dev.frugal.text.InputError;
import org.jspecify.annotations.Nullable;

/** An {@link InputError} as the parse error that the polyglot API reports. */
@ExportLibrary(InteropLibrary.class)
public final class SyntaxError extends AbstractTruffleException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable SourceSection section;

    public SyntaxError(InputError error, Script script) {
        super(error.getMessage());
        section = script.section(error.site());
    }

    @ExportMessage
    ExceptionType getExceptionType() {
        return ExceptionType.PARSE_ERROR;
    }

    @ExportMessage
    boolean hasSourceLocation() {
        return section != null;
    }

    @ExportMessage(name = "getSourceLocation")
    SourceSection sourceLocation() throws UnsupportedMessageException {
        if (section == null) {
            throw UnsupportedMessageException.create();
        }
        return section;
    }
}
