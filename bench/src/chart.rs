//! A bar chart of lexgen's speed beside logos's.

use crate::cases::Case;

const WIDTH: f64 = 720.0;
const LEFT: f64 = 190.0;
const RIGHT: f64 = 60.0;
const TOP: f64 = 44.0;
const ROW: f64 = 26.0;
const BAR: f64 = 18.0;

pub fn svg(ratios: &[(Case, f64)]) -> String {
    let longest = ratios.iter().map(|&(_, ratio)| ratio).fold(1.0, f64::max);
    let x = |ratio: f64| (LEFT + ratio / longest * (WIDTH - LEFT - RIGHT)).round();
    let bottom = TOP + ROW * ratios.len() as f64;
    let height = bottom + 30.0;
    // The white ground keeps it legible on a dark page.
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="13" fill="#222">
<rect width="100%" height="100%" fill="#fff"/>
<text x="{LEFT}" y="26" font-size="15" font-weight="bold">lexgen's speed as a multiple of logos's</text>
"##
    );
    for (row, &(case, ratio)) in ratios.iter().enumerate() {
        let y = TOP + ROW * row as f64;
        let (name, baseline) = (case.name(), y + BAR - 4.0);
        let (name_end, length, label) = (LEFT - 8.0, x(ratio) - LEFT, x(ratio.max(1.0)) + 6.0);
        let is_language = case.grammar.is_language();
        let colour = if is_language { "#2f6fb3" } else { "#8db3dc" };
        svg += &format!(
            r#"<text x="{name_end}" y="{baseline}" text-anchor="end">{name}</text>
<rect x="{LEFT}" y="{y}" width="{length}" height="{BAR}" fill="{colour}"/>
<text x="{label}" y="{baseline}">{ratio:.2}x</text>
"#
        );
    }
    let (logos, line_top, baseline) = (x(1.0), TOP - 6.0, bottom + 16.0);
    svg + &format!(
        r##"<path d="M{logos} {line_top}V{bottom}" stroke="#222" stroke-dasharray="4 3"/>
<text x="{logos}" y="{baseline}" text-anchor="middle">logos</text>
</svg>
"##
    )
}
