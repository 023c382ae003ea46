use crate::gridwise;

#[test]
fn the_manual_holds_each_command_with_its_examples() {
    let page = gridwise(&["manual"], "").out;
    assert!(page.contains(".TH gridwise 1") && page.contains(".SH \"GRIDWISE CONVERT\""));
    assert!(page.contains("gridwise list solvers"));
}

#[test]
fn completions_offer_the_formats() {
    for shell in ["bash", "fish", "zsh"] {
        assert!(gridwise(&["completions", shell], "").out.contains("dimacs"), "{shell}");
    }
}
