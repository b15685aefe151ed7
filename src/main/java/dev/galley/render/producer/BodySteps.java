package dev.galley.render.producer;

import dev.galley.render.core.OutputRender;
import dev.galley.site.page.Page;
import java.util.List;

/** Takes the body of a page through each {@link BodyStep} in turn. */
public record BodySteps(List<BodyStep> steps) implements BodyStep {
    @Override
    public String apply(OutputRender render, Page page, Medium medium, String html) {
        String edited = html;
        for (BodyStep step : steps) edited = step.apply(render, page, medium, edited);
        return edited;
    }
}
