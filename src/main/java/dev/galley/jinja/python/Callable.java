package dev.galley.jinja.python;

/** A value that a template can call. Nothing else is ever called, so no template reaches a Java method. */
public interface Callable {
    /** The render that makes a call. */
    interface Caller {
        /** Counts a step of work, so that a long call can be ended. */
        void tick();
    }

    Object call(Caller caller, Arguments arguments);
}
