use super::{answer, blocks};
use crate::explorer::panels::blocks::Block;
use crate::explorer::{Export, Job, Keyed, Output, Panel};

/// The numbers that a panel writes. Charts and shapes hold coordinates too, which nobody reads.
fn numbers(link: &str) -> Vec<String> {
    let written = |block| match block {
        Block::Shape(shape) => format!("{} {:?}", shape.caption, shape.tally),
        Block::Chart(_) | Block::Section(_) | Block::Card(_) | Block::Fold(..) => String::new(),
        other => format!("{other:?}"),
    };
    let text: String = blocks(link).into_iter().map(written).collect();
    text.split(|c: char| !c.is_ascii_digit()).map(String::from).collect()
}

#[test]
fn no_panel_of_a_quiz_gives_the_count_or_a_term() {
    for scene in [
        "m=0,1,1,3;4,2,3,1&s=900,1000",
        "m=1,2,1,0;1,1,0,1&s=140,100&simplices=1,4",
        "m=1,2,5&s=700",
        "m=1,1,1,0,0,0;-1,0,0,1,1,0;0,-1,0,-1,0,1&s=60,80,-50",
    ] {
        let Output::Summary(summary) = answer(scene, &Job::Summary) else { panic!("{scene}") };
        let values = summary.terms.iter().filter_map(|term| term.value.clone()).chain(summary.count.clone());
        let secrets: Vec<String> = values.map(|value| value.replace('-', "")).filter(|value| value.len() > 2).collect();
        let tells = |mode: &str| {
            let links = Panel::ALL
                .iter()
                .flat_map(|panel| (1..=4).map(move |col| format!("{scene}&panel={}&col={col}{mode}", panel.1)));
            links.filter(|link| numbers(link).iter().any(|number| secrets.contains(number))).collect::<Vec<_>>()
        };
        assert!(!tells("").is_empty());
        assert_eq!(tells("&quiz=1"), [""; 0]);
    }
}

#[test]
fn no_chart_and_no_file_of_a_quiz_gives_the_counts() {
    let tells = |link: &str| {
        let Output::Blocks(charts) = answer(link, &Job::Stage) else { panic!("{link}") };
        let all = [charts, blocks(&format!("{link}&panel=slice")), blocks(&format!("{link}&panel=waves"))];
        let has_scale = |block: &Block| match block {
            Block::Chart(chart) => chart.y.title.starts_with('W') && !chart.y.ticks.is_empty(),
            _ => false,
        };
        let file = answer(link, &Job::Export(Export::Values, String::new(), (3, 3)));
        (all.iter().flatten().any(has_scale), matches!(file, Output::Text(_)))
    };
    for link in ["m=1,2,5&s=7", "m=-1,-2&s=-7", "m=1,2,1,0;1,1,0,1&s=14,10"] {
        assert_eq!([tells(link), tells(&format!("{link}&quiz=1"))], [(true, true), (false, false)], "{link}");
    }
}
