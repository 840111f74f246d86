//! Worksheets as an Excel file, laid out to be sent on as it is.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

use super::sheet::{Kind, Sheet, Value};
use crate::report::Unit;

/// In characters. Longer text wraps.
const WIDEST_COLUMN: usize = 72;

/// What a column has beyond its longest text, in characters; a header also has its filter's button.
const MARGIN: usize = 3;
const BUTTON: usize = 2;

/// In points.
const LINE_HEIGHT: f64 = 15.0;
const HEADER_LINES: f64 = 3.2;

/// As many as fit the tallest row that Excel allows.
const MOST_LINES: usize = 27;

const HEADER: Color = Color::RGB(0x001F_3A5F);
const RULES: Color = Color::RGB(0x00D0_D5DD);

/// Excel's limit on the text of a cell.
const LONGEST_TEXT: usize = 32_767;

/// The file and the part stay in sight.
const FROZEN_COLUMNS: u16 = 2;

pub(super) fn bytes(sheets: &[Sheet], unit: Unit) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    for sheet in sheets {
        fill(book.add_worksheet().set_name(sheet.name)?, sheet, unit)?;
    }
    book.save_to_buffer()
}

fn fill(out: &mut Worksheet, sheet: &Sheet, unit: Unit) -> Result<(), XlsxError> {
    let cell = Format::new().set_align(FormatAlign::Top).set_border(FormatBorder::Thin).set_border_color(RULES);
    let header = Format::new().set_bold().set_text_wrap().set_align(FormatAlign::Top);
    let header = header.set_font_color(Color::White).set_background_color(HEADER).set_border(FormatBorder::Thin);
    let header = header.set_border_color(RULES);
    let mut lines = vec![1; sheet.rows.len()];
    for (&(title, kind), at) in sheet.columns.iter().zip(0..) {
        let title = kind.symbol(unit).map_or(title.to_owned(), |symbol| format!("{title} ({symbol})"));
        let (format, header) = match decimals(kind, unit) {
            None => (indented(cell.clone().set_text_wrap().set_num_format("@")), indented(header.clone())),
            Some(decimals) => {
                (cell.clone().set_num_format(pattern(kind, decimals)), header.clone().set_align(FormatAlign::Right))
            }
        };
        out.write_string_with_format(0, at, &title, &header)?;
        let mut widest = None;
        for (row, values) in (1..).zip(&sheet.rows) {
            let value = &values[usize::from(at)];
            match value {
                Value::Empty => out.write_blank(row, at, &format),
                Value::Text(text) => {
                    out.write_string_with_format(row, at, String::from_iter(text.chars().take(LONGEST_TEXT)), &format)
                }
                Value::Number(number) => out.write_number_with_format(row, at, *number, &format),
            }?;
            let width = width(value, decimals(kind, unit).unwrap_or(0));
            widest = widest.max(width);
            // Words don't fill a line to its end.
            let needed =
                width.filter(|width| *width > WIDEST_COLUMN).map_or(1, |width| width.div_ceil(WIDEST_COLUMN - MARGIN));
            lines[row as usize - 1] = needed.min(MOST_LINES).max(lines[row as usize - 1]);
        }
        let longest_word = title.split(' ').map(|word| word.chars().count()).max().unwrap_or(0);
        out.set_column_width(at, (widest.unwrap_or(0).max(longest_word + BUTTON).min(WIDEST_COLUMN) + MARGIN) as f64)?;
        // Every workbook has the same columns, for the formulas that refer to them.
        if widest.is_none() && !sheet.rows.is_empty() {
            out.set_column_hidden(at)?;
        }
    }
    // Not every spreadsheet program fits a row to its text when it opens a file.
    for (row, lines) in (1..).zip(lines).filter(|(_, lines)| *lines > 1) {
        out.set_row_height(row, lines as f64 * LINE_HEIGHT)?;
    }
    out.set_row_height(0, HEADER_LINES * LINE_HEIGHT)?.set_freeze_panes(1, FROZEN_COLUMNS)?.set_repeat_rows(0, 0)?;
    out.autofilter(0, 0, sheet.rows.len() as u32, sheet.columns.len() as u16 - 1)?;
    out.set_screen_gridlines(false).set_landscape().set_print_fit_to_pages(1, 0).set_footer("&L&A&R&P / &N");
    out.set_margins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3);
    Ok(())
}

/// Text stands clear of the number to its left.
fn indented(format: Format) -> Format {
    format.set_align(FormatAlign::Left).set_indent(1)
}

/// How many are shown; none for text. The cell keeps them all.
fn decimals(kind: Kind, unit: Unit) -> Option<usize> {
    let [metric, inch] = match kind {
        Kind::Text => return None,
        Kind::Count => [0, 0],
        Kind::Angle => [1, 1],
        Kind::Area | Kind::Volume => [0, 3],
        Kind::Length => [2, 4],
        // Half a micron is a deviation that fits have.
        Kind::Deviation => [4, 5],
        Kind::Ratio => [3, 3],
        Kind::Weight => [4, 4],
    };
    Some(if unit == Unit::Inch { inch } else { metric })
}

fn pattern(kind: Kind, decimals: usize) -> String {
    let plain = format!("#,##{:.decimals$}", 0.0);
    if kind == Kind::Deviation { format!("+{plain};-{plain};0") } else { plain }
}

fn width(value: &Value, decimals: usize) -> Option<usize> {
    match value {
        Value::Empty => None,
        // Capitals are wider than the digits that widths are counted in.
        Value::Text(text) => {
            Some(text.chars().count() + text.chars().filter(|letter| letter.is_uppercase()).count() / 3)
        }
        Value::Number(number) => Some(format!("{number:.decimals$}").len() * 4 / 3),
    }
}
