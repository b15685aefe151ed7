package dev.galley.cli;

/** The command line asks for something that cannot be done. */
final class WrongCall extends RuntimeException {
    final String advice;

    WrongCall(String message) {
        this(message, "");
    }

    WrongCall(String message, String advice) {
        super(message);
        this.advice = advice;
    }
}
