//! `leftmost diagram`.

use crate::support::run;

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples");

/// The left, the top, the right and the bottom of each box. The first is the ground.
fn boxes(svg: &str) -> Vec<[usize; 4]> {
    let edges = |tag: &str| {
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| {
            let value = tag
                .split_once(&format!(" {name}=\""))
                .and_then(|(_, rest)| rest.split('"').next());
            value.map_or(0, |value| value.parse::<usize>().unwrap())
        });
        [x, y, x + width, y + height]
    };
    svg.lines()
        .filter(|line| line.starts_with("<rect"))
        .map(edges)
        .collect()
}

#[test]
fn no_box_overlaps_another_or_leaves_the_picture() {
    for name in ["lua.lm", "python.lm", "toml.lm", "expressions.txt"] {
        let boxes = boxes(&run(&["diagram", &format!("{EXAMPLES}/{name}")], "").1);
        let ([_, _, width, height], boxes) = (boxes[0], &boxes[1..]);
        assert!(boxes.len() > 10 && width < 1300, "{name}: {width}");
        for (index, one) in boxes.iter().enumerate() {
            let is_apart = |other: &[usize; 4]| {
                one[2] < other[0] || other[2] < one[0] || one[3] < other[1] || other[3] < one[1]
            };
            assert!(
                one[2] < width && one[3] < height && boxes[..index].iter().all(is_apart),
                "{name}: {one:?}"
            );
        }
    }
}

#[test]
fn one_rule_can_be_drawn_and_its_symbols_stay_text() {
    let grammar = r#"list = item ("<b>" item)* ; item = "x" ;"#;
    let html = run(
        &[
            "diagram",
            "-",
            "--notation",
            "leftmost",
            "--rule",
            "list",
            "--format",
            "html",
        ],
        grammar,
    )
    .1;
    assert!(
        html.contains("&lt;b&gt;") && !html.contains("<b>"),
        "{html}"
    );
    assert_eq!(
        (
            html.matches("<svg").count(),
            html.matches(">item</text>").count()
        ),
        (1, 1)
    );
    let (status, _, errors) = run(
        &["diagram", "-", "--notation", "leftmost", "--rule", "lsit"],
        grammar,
    );
    assert!(status == 2 && errors.contains("`list`"), "{errors}");
}
