//! Any text as a predicate and as an objective, over a few small variables.

#![no_main]

const VARIABLES: &str = r#"<variables>
    <var id="x"> -2..2 </var> <var id="y"> -3 0 1 7 </var> <array id="b" size="[2]"> 0 1 </array>
</variables>"#;

libfuzzer_sys::fuzz_target!(|expression: &str| {
    for (section, element) in [("constraints", "intension"), ("objectives", "minimize")] {
        let body = format!("<{section}><{element}>{expression}</{element}></{section}>");
        pickdom_fuzz::exercise(format!("<instance>{VARIABLES}{body}</instance>").as_bytes());
    }
});
