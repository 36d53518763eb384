//! Snapshots of whole screens.

use super::*;

/// One snapshot holds both sizes.
fn assert_screens(name: &str, theme: Theme, opening: Opening, keys: [&str; 2]) {
    let screen = |size, keys| {
        User::new(Setup { theme, ..setup() }, opening.clone(), size).press(keys).screen()
    };
    insta::assert_snapshot!(
        name,
        format!("{}\n{}", screen(LARGE, keys[0]), screen(SMALL, keys[1])),
        name
    );
}

#[test]
fn panes_and_dialogs() {
    let scenes = [
        ("incomplete", "ten-minterms", " <down><down> <down> c"),
        ("step", "ten-minterms", "n"),
        ("merging", "dont-cares", "gNnnn"),
        ("decoding", "four-essentials", "gnnn"),
        ("top_down", "ten-minterms", "o<down><down><right><esc>gNNnn"),
        ("branching", "cyclic", "NN"),
        ("petrick", "cyclic", "o<down><down><down><right><esc>nnnnn"),
        ("frequency", "greedy-trap", "o<down><down><down><left><esc>n"),
        ("reduced", "dominance", "Nv"),
        ("product_of_sums", "bcd-segment", "o<right><esc>sc"),
        ("ties", "many-ties", "a"),
        ("options", "cyclic", "o"),
        ("help", "cyclic", "?"),
        ("practice", "cyclic", "P"),
        ("commands", "cyclic", ":map"),
        ("loop_check", "ten-minterms", "L<down><enter><right><enter><right><enter>c"),
    ];
    for (name, of, keys) in scenes {
        assert_screens(name, Theme::default(), example(of), [keys; 2]);
    }
    assert_screens("start", Theme::default(), Opening::Start, [""; 2]);
    assert_screens("mistake", Theme::default(), Opening::Start, ["f(a,b) = m(1,9)<enter>"; 2]);
    assert_screens(
        "shared",
        Theme::default(),
        Opening::Start,
        ["f(a,b,c) = m(1,3,5,6); g(a,b,c) = m(3,5,6,7)<enter>[sc"; 2],
    );
}

#[test]
fn pictures() {
    for (name, keys) in
        [("map", ["s", "sm"]), ("cube", ["sm", "smm"]), ("circuit", ["smm", "smmm"])]
    {
        assert_screens(name, Theme::default(), example("ten-minterms"), keys);
        assert_screens(
            &format!("{name}_in_ascii"),
            Theme { ascii: true, monochrome: true },
            example("ten-minterms"),
            keys,
        );
    }
    let trap = "f(A,B,C,D) = m(1-6,8,9,11-15)<enter>sL<esc>";
    assert_screens("overlapping_loops", Theme::default(), Opening::Start, [trap; 2]);
    assert_screens("map_of_five", Theme::default(), example("dominance"), ["s<tab>", "sm"]);
}

#[test]
fn narrow_screens() {
    let scenes = [
        ("start", Opening::Start, ""),
        ("chart", example("ten-minterms"), " <down><down> c"),
        (
            "map_drill",
            example("ten-minterms"),
            "P<right><right><right><right><right><enter>L<right><enter>",
        ),
        ("practice", example("cyclic"), "P"),
        ("help", example("cyclic"), "?"),
    ];
    for (name, opening, keys) in scenes {
        let screen = |size| User::new(setup(), opening.clone(), size).press(keys).screen();
        let screens = format!("{}\n{}", screen(PHONE), screen(NARROW));
        insta::assert_snapshot!(format!("narrow_{name}"), screens, name);
    }
}
