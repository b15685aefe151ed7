package dev.galley.jinja;

/** A tag or a printed expression, with its arguments parsed. Running it gives its output. */
interface Statement {
    String run(Interpreter in);
}
