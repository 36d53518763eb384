//! Line art, written as TikZ or as SVG. Lengths are in points, and y grows downwards.

use std::fmt::{self, Write};

pub(in crate::write) type Point = (f32, f32);

/// Colours that stay apart for colour-blind readers.
const PALETTE: [&str; 7] = ["0072B2", "D55E00", "009E73", "AA3377", "B8860B", "332288", "555555"];
/// Dashes and gaps, which keep the loops apart on paper with no colour.
const DASHES: [(f32, f32); 3] = [(0.0, 0.0), (4.0, 1.5), (1.2, 1.4)];
const FONT_SIZE: f32 = 10.0;

#[derive(Clone, Copy)]
pub(in crate::write) enum Segment {
    Move(Point),
    Line(Point),
    Curve(Point, Point, Point),
    Close,
}

#[derive(Clone, Copy)]
pub(in crate::write) enum Ink {
    Thin,
    /// An outline that hides what is behind it.
    Body,
    Solid,
    /// The outline of the loop with this number.
    Loop(usize),
    /// The wash inside it.
    Tint(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::write) enum Anchor {
    Start,
    Middle,
    End,
    /// It reads upwards from its point.
    Upwards,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::write) enum Font {
    Normal,
    Faint,
    Small,
    Tiny,
}

impl Font {
    fn size(self) -> f32 {
        match self {
            Self::Normal | Self::Faint => FONT_SIZE,
            Self::Small => 8.0,
            Self::Tiny => 5.0,
        }
    }

    fn is_grey(self) -> bool {
        matches!(self, Self::Faint | Self::Tiny)
    }
}

struct Label {
    /// On its baseline.
    at: Point,
    text: String,
    anchor: Anchor,
    font: Font,
}

/// Labels lie above all paths.
#[derive(Default)]
pub(crate) struct Drawing {
    pub(in crate::write) size: Point,
    paths: Vec<(Ink, Vec<Segment>)>,
    labels: Vec<Label>,
}

/// About how wide so many letters are. The real width is known only to TeX or the browser.
pub(in crate::write) fn text_width(letters: usize) -> f32 {
    letters as f32 * 0.6 * FONT_SIZE
}

/// The curve that rounds off `corner`, on the way from `from` to `to`.
pub(in crate::write) fn bend(from: Point, corner: Point, to: Point) -> Segment {
    // This share of the way to the corner makes a quarter of an ellipse.
    const PULL: f32 = 0.5523;
    let pulled = |(x, y): Point| (x + (corner.0 - x) * PULL, y + (corner.1 - y) * PULL);
    Segment::Curve(pulled(from), pulled(to), to)
}

impl Drawing {
    pub(in crate::write) fn path(&mut self, ink: Ink, segments: Vec<Segment>) {
        self.paths.push((ink, segments));
    }

    pub(in crate::write) fn line(&mut self, points: &[Point]) {
        let rest = points[1..].iter().map(|&point| Segment::Line(point));
        self.path(Ink::Thin, [Segment::Move(points[0])].into_iter().chain(rest).collect());
    }

    pub(in crate::write) fn frame(&mut self, (left, top): Point, (right, bottom): Point) {
        let corners = [(right, top), (right, bottom), (left, bottom)].map(Segment::Line);
        self.path(
            Ink::Body,
            [&[Segment::Move((left, top))][..], &corners, &[Segment::Close]].concat(),
        );
    }

    pub(in crate::write) fn circle(&mut self, ink: Ink, (x, y): Point, radius: f32) {
        let at = |right: f32, down: f32| (x + right * radius, y + down * radius);
        let quarter = |(a, b): Point| bend(at(a, b), at(a - b, b + a), at(-b, a));
        let quarters = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(quarter);
        self.path(ink, [&[Segment::Move(at(1.0, 0.0))][..], &quarters, &[Segment::Close]].concat());
    }

    /// Marked-up text, with the middle of its capitals level with the point.
    pub(in crate::write) fn label(
        &mut self,
        (x, y): Point,
        anchor: Anchor,
        font: Font,
        text: &str,
    ) {
        let drop = 0.34 * font.size();
        let at = if anchor == Anchor::Upwards { (x + drop, y) } else { (x, y + drop) };
        self.labels.push(Label { at, text: text.into(), anchor, font });
    }

    /// A few marked-up letters below the middle.
    #[cfg(feature = "terminal")]
    pub(crate) fn caption(&mut self, text: &str) {
        self.label((self.size.0 / 2.0 + 8.0, self.size.1), Anchor::Middle, Font::Normal, text);
        self.size.1 += FONT_SIZE;
    }

    pub(super) fn as_tikz(&self) -> String {
        let point = |(x, y): Point| format!("({},{})", short(x), short(y));
        let mut text = String::from("\\begin{tikzpicture}[x=1pt, y=-1pt, inner sep=0pt]\n");
        for (ink, segments) in &self.paths {
            let colour = |group: usize| format!("group{}", group % PALETTE.len());
            let style = match *ink {
                Ink::Thin => "draw, line width=0.5pt".into(),
                Ink::Body => "draw, line width=0.8pt, fill=white".into(),
                Ink::Solid => "fill".into(),
                Ink::Tint(group) => format!("fill={}, fill opacity=0.09", colour(group)),
                Ink::Loop(group) => {
                    let dashes = dashes(group)
                        .map(|(on, off)| format!(", dash pattern=on {on}pt off {off}pt"));
                    format!("draw={}, line width=1pt{}", colour(group), dashes.unwrap_or_default())
                }
            };
            let segment = |segment: &Segment| match *segment {
                Segment::Move(to) => format!(" {}", point(to)),
                Segment::Line(to) => format!(" -- {}", point(to)),
                Segment::Curve(a, b, to) => {
                    format!(" .. controls {} and {} .. {}", point(a), point(b), point(to))
                }
                Segment::Close => " -- cycle".into(),
            };
            let path = String::from_iter(segments.iter().map(segment));
            let _ = writeln!(text, "\\path[{style}]{path};");
        }
        for Label { at, text: words, anchor, font } in &self.labels {
            let anchor = match anchor {
                Anchor::Start => "base west",
                Anchor::Middle => "base",
                Anchor::End => "base east",
                Anchor::Upwards => "base west, rotate=90",
            };
            let font = match font {
                Font::Normal => "",
                Font::Faint => ", text=black!50",
                Font::Small => ", font=\\footnotesize",
                Font::Tiny => ", font=\\tiny, text=black!65",
            };
            let _ = writeln!(text, "\\node[anchor={anchor}{font}] at {} {{{words}}};", point(*at));
        }
        text + "\\end{tikzpicture}"
    }

    pub(super) fn as_svg(&self) -> String {
        /// Pixels to a point, so that the labels are as large as the page's text.
        const SCALE: f32 = 1.6;
        let point = |(x, y): Point| fmt::from_fn(move |f| write!(f, "{} {}", short(x), short(y)));
        let mut text = format!(
            "<svg role=\"img\" viewBox=\"0 0 {}\" width=\"{:.0}\">\n",
            point(self.size),
            self.size.0 * SCALE
        );
        for (ink, segments) in &self.paths {
            let colour = |group: usize| PALETTE[group % PALETTE.len()];
            let style = match *ink {
                Ink::Thin => "class=\"thin\"".into(),
                Ink::Body => "class=\"body\"".into(),
                Ink::Solid => "class=\"solid\"".into(),
                Ink::Tint(group) => format!("class=\"tint\" fill=\"#{}\"", colour(group)),
                Ink::Loop(group) => {
                    let dashes =
                        dashes(group).map(|(on, off)| format!(" stroke-dasharray=\"{on} {off}\""));
                    format!(
                        "class=\"ring\" stroke=\"#{}\"{}",
                        colour(group),
                        dashes.unwrap_or_default()
                    )
                }
            };
            let _ = write!(text, "<path {style} d=\"");
            for segment in segments {
                let _ = match *segment {
                    Segment::Move(to) => write!(text, "M{}", point(to)),
                    Segment::Line(to) => write!(text, "L{}", point(to)),
                    Segment::Curve(a, b, to) => {
                        write!(text, "C{} {} {}", point(a), point(b), point(to))
                    }
                    Segment::Close => write!(text, "Z"),
                };
            }
            text += "\"/>\n";
        }
        for Label { at, text: words, anchor, font } in &self.labels {
            let anchor = match anchor {
                Anchor::Start => String::new(),
                Anchor::Middle => " text-anchor=\"middle\"".into(),
                Anchor::End => " text-anchor=\"end\"".into(),
                Anchor::Upwards => format!(" transform=\"rotate(-90 {})\"", point(*at)),
            };
            let (x, y, size) = (short(at.0), short(at.1), short(font.size()));
            let fill = if font.is_grey() { " fill=\"#777\"" } else { "" };
            let _ = writeln!(
                text,
                "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\"{fill}{anchor}>{words}</text>"
            );
        }
        text + "</svg>"
    }
}

/// The lines of LaTeX's preamble that name the colours.
pub(super) fn tikz_colours() -> String {
    let line = |(group, colour)| format!("\\definecolor{{group{group}}}{{HTML}}{{{colour}}}\n");
    PALETTE.iter().enumerate().map(line).collect()
}

fn dashes(group: usize) -> Option<(f32, f32)> {
    Some(DASHES[group % DASHES.len()]).filter(|&(on, _)| on > 0.0)
}

/// To two places, with no zeros at the end. A class's feedback has millions of these, and integers
/// are much quicker to write than floats.
fn short(length: f32) -> impl fmt::Display {
    let hundredths = (length * 100.0).round() as i32;
    let (whole, part) = (hundredths.abs() / 100, hundredths.abs() % 100);
    fmt::from_fn(move |f| {
        f.write_str(if hundredths < 0 { "-" } else { "" })?;
        match (part, part % 10) {
            (0, _) => write!(f, "{whole}"),
            (_, 0) => write!(f, "{whole}.{}", part / 10),
            _ => write!(f, "{whole}.{part:02}"),
        }
    })
}
