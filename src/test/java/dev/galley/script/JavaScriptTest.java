package dev.galley.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.galley.site.problem.UnreadableCode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JavaScriptTest {
    /** The mark stands before the declaration that is one too many. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "const a = 1;\n;\nconst ^a = 2;",
                "let a; var ^a;",
                "{ var a; } let ^a;",
                "function a() {} class ^a {}",
                "let [a, {b: [^a]}] = c;",
                "function f(a = 1) { let ^a; }",
                "const f = ({a}) => { const ^a = 1; };",
                "try {} catch (a) { let ^a; }",
                "switch (x) { case 1: let a; default: let ^a; }",
                "for (let a of b) { var ^a; }",
                "import a from './a.js'; export const ^a = 1;",
                "import {b as a} from './a.js'; import * as ^a from './b.js';"
            })
    void findsANameDeclaredTwice(String marked) {
        UnreadableCode refusal =
                catchThrowableOfType(UnreadableCode.class, () -> JavaScript.checkSyntax(marked.replace("^", "")));
        assertThat(refusal).hasMessage("'a' is already declared");
        assertThat(refusal.offset).isEqualTo(marked.indexOf('^'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var a; var a; function a() {} function a() {}",
                "let a; { let a; } function f() { var a; }",
                "for (let a of b) { let a; } for (let a; ; ) {}",
                "let a; { function a() {} }",
                "function f(a) { var a; { let a; } }",
                "let a; try {} catch (a) {} try {} catch { let a; }",
                "const a = function a() { let a; }, b = class b {};",
                "let a; class B { static { var a; } }",
                "switch (x) { case 1: { let a; } default: { let a; } }",
                "import {a as b} from './a.js'; const a = 1; export {a}; export * from './b.js'; export default class {}"
            })
    void acceptsANameInAnotherScope(String code) {
        assertThatCode(() -> JavaScript.checkSyntax(code)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "export * as a from './a.js'; export*as b from'./b.js';",
                "import a from'./a.json'with{type:'json'}; import('./b.json', {with: {type: 'json'}});",
                "var package = 1, interface = 2, protected = 3, static = 4; static.a;",
                "a = [/[a--b]/v]; a = b ? /a/v : /b/gv;",
                "const a = await[1], b = await'b', c = await`c`, d = await!0; for await(const e of a); export {};",
                "await using a = f(); for (using b of a) {} export {};",
                "class A { static #a = 1; has(b) { return #a in b; } }"
            })
    void acceptsWhatOnlyTheParserLacksAndStillFindsAMistakeAfterIt(String code) {
        assertThatCode(() -> JavaScript.checkSyntax(code)).doesNotThrowAnyException();
        assertThat(catchThrowableOfType(UnreadableCode.class, () -> JavaScript.checkSyntax(code + " a b")).offset)
                .isEqualTo(code.length() + 3);
    }
}
