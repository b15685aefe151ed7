package dev.galley.jinja;

/** A value that a template can call. Nothing else is ever called, so no template reaches a Java method. */
interface Callable {
    Object call(Interpreter in, Arguments arguments);
}
