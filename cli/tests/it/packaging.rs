//! What the crates are shipped with.

#[test]
fn each_crate_has_the_licence() {
    let licence = include_str!("../../../LICENSE");
    assert_eq!(include_str!("../../LICENSE"), licence);
    assert_eq!(include_str!("../../../solver-core/LICENSE"), licence);
    assert_eq!(include_str!("../../../explain/LICENSE"), licence);
    assert_eq!(include_str!("../../../notation/LICENSE"), licence);
    assert_eq!(include_str!("../../../cores/LICENSE"), licence);
    assert_eq!(include_str!("../../../python/LICENSE"), licence);
    assert_eq!(include_str!("../../../replay/LICENSE"), licence);
    assert_eq!(include_str!("../../../study/LICENSE"), licence);
}

#[test]
fn the_manual_installs_the_locked_versions() {
    for page in [
        include_str!("../../../README.md"),
        include_str!("../../../docs/command-line.md"),
    ] {
        let locked = page.matches("cargo install --locked").count();
        assert!(locked > 0 && locked == page.matches("cargo install").count());
    }
}
