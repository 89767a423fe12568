//! Draws a feed's text, whatever its letters and its length.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use u8g2_fonts::types::{FontColor, VerticalPosition::Baseline};
use u8g2_fonts::{Error, FontRenderer as Face, fonts::*};

/// A letter is drawn in the first face that has it. For another script, add a face.
pub struct Font(&'static [Face]);

pub static LARGE: Font = Font(&[Face::new::<u8g2_font_helvB18_te>(), CYRILLIC, GREEK]);
pub static MEDIUM: Font = Font(&[Face::new::<u8g2_font_helvB14_te>(), CYRILLIC, GREEK]);
pub static SMALL: Font = Font(&[
    Face::new::<u8g2_font_helvR10_te>(),
    Face::new::<u8g2_font_cu12_t_cyrillic>(),
    Face::new::<u8g2_font_cu12_t_greek>(),
]);
const CYRILLIC: Face = Face::new::<u8g2_font_10x20_t_cyrillic>();
const GREEK: Face = Face::new::<u8g2_font_10x20_t_greek>();

const ELLIPSIS: &str = "...";

/// One line of text that is known to fit.
pub struct Text<Letters> {
    font: &'static Font,
    letters: Letters,
}

impl Font {
    /// All the letters if they fit in `width` pixels, and otherwise the first and an ellipsis.
    pub fn fit(
        &'static self,
        letters: impl Iterator<Item = char> + Clone,
        width: i32,
    ) -> Text<impl Iterator<Item = char> + Clone> {
        let (mut kept, mut used) = (0, 0);
        let room = width - self.width(ELLIPSIS.chars());
        for (letter, count) in letters.clone().zip(1..) {
            used += self.width([letter]);
            if used > width {
                return Text { font: self, letters: letters.take(kept).chain(ELLIPSIS.chars()) };
            }
            // A space or a dash before the ellipsis would look like a fault.
            if used <= room && !" -–—·.,/(".contains(letter) {
                kept = count;
            }
        }
        Text { font: self, letters: letters.take(usize::MAX).chain("".chars()) }
    }

    fn width(&self, letters: impl IntoIterator<Item = char>) -> i32 {
        letters.into_iter().map(|letter| self.glyph(letter).2).sum()
    }

    /// The face that draws a letter, what it draws for it, and how wide that is.
    fn glyph(&self, letter: char) -> (&Face, char, i32) {
        let letter = match letter {
            // Helvetica squeezes these until they look like small letters. `draw` adds Ť's caron.
            'Š' => 'S',
            'Ž' => 'Z',
            '‘' | '’' => '\'',
            '“' | '”' | '„' => '"',
            '‐'..='―' => '-',
            _ if letter.is_whitespace() => ' ',
            _ => letter,
        };
        let find = |letter: char| {
            self.0.iter().find_map(|face| {
                let size = face.get_rendered_dimensions(letter, Point::zero(), Baseline).ok()?;
                Some((face, letter, size.advance.x))
            })
        };
        find(letter).or_else(|| find('?')).expect("every font has a question mark")
    }
}

impl<Letters: Iterator<Item = char> + Clone> Text<Letters> {
    pub fn width(&self) -> i32 {
        self.font.width(self.letters.clone())
    }

    pub fn draw<D: DrawTarget<Color = BinaryColor>>(
        self,
        target: &mut D,
        mut left: i32,
        baseline: i32,
        colour: BinaryColor,
    ) -> Result<(), D::Error> {
        for letter in self.letters {
            let (face, glyph, width) = self.font.glyph(letter);
            render(face, glyph, Point::new(left, baseline), colour, target)?;
            if matches!(letter, 'Š' | 'Ž') {
                let corner = Point::new(left + width, baseline - i32::from(face.get_ascent()) - 1);
                let above = &mut target.clipped(&Rectangle::with_corners(Point::zero(), corner));
                render(face, 'Ť', Point::new(left, baseline), colour, above)?;
            }
            left += width;
        }
        Ok(())
    }
}

fn render<D: DrawTarget<Color = BinaryColor>>(
    face: &Face,
    glyph: char,
    at: Point,
    colour: BinaryColor,
    target: &mut D,
) -> Result<(), D::Error> {
    match face.render(glyph, at, Baseline, FontColor::Transparent(colour), target) {
        Err(Error::DisplayError(error)) => Err(error),
        // No other error can occur: the face has the glyph, and there is no background.
        _ => Ok(()),
    }
}
