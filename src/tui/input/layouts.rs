//! Which key of a US keyboard types a character on another layout or through an input method.

/// The three rows of letters, and what Shift makes of them.
const QWERTY: [&str; 2] = ["qwertyuiop[]asdfghjkl;'zxcvbnm,.", "QWERTYUIOP{}ASDFGHJKL:\"ZXCVBNM<>"];

/// The same keys on each layout, with a space where the key types nothing of its own. A letter
/// that two layouts place differently is read by the first.
const LAYOUTS: &[&str] = &[
    "йцукенгшщзхъфывапролджэячсмитьбю", // Russian
    "        ў  ї і        є         ", // Ukrainian and Belarusian
    "љњ         ђ      ј  чћ џ       ", // Serbian
    " ςερτυθιοπ  ασδφγηξκλ  ζχψωβνμ  ", // Greek
    "  קראטוןםפ  שדגכעיחלךף זסבהנמצתץ", // Hebrew
    "ضصثقفغعهخحجدشسيبلاتنمكطئءؤر ىةوز",  // Arabic
    "           چ  ی      کگ      پ  ", // Persian
    "ㅂㅈㄷㄱㅅㅛㅕㅑㅐㅔ  ㅁㄴㅇㄹㅎㅗㅓㅏㅣ  ㅋㅌㅊㅍㅠㅜㅡ  ", // Korean
    "ๆไำพะัีรนยบลฟหกดเ้่าสวงผปแอิืทมใ",       // Thai
    "ქწერტყუიოპ  ასდფგჰჯკლ  ზხცვბნმ  ", // Georgian
    "քոեռտըւիօպ  ասդֆգհյկլ  զղցվբնմ  ", // Armenian, phonetic
    "       ı                        ", // Turkish
];

/// The zero of each script's digits: Arabic, Persian, those of India, Thai, Lao, Tibetan, Burmese
/// and Khmer.
const ZEROS: &str = "٠۰०০੦૦୦௦౦೦൦๐໐༠၀០";

/// `None` for a character that is ASCII already, or is on no known layout.
pub fn on_us_keyboard(character: char) -> Option<char> {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    match character {
        _ if character.is_ascii() => None,
        '！'..='～' => char::from_u32(character as u32 - FULL_WIDTH_OFFSET),
        '\u{3000}' => Some(' '),
        '。' => Some('.'),
        '、' | '،' => Some(','),
        'ー' => Some('-'),
        '《' => Some('<'),
        '》' => Some('>'),
        '؟' => Some('?'),
        'İ' => Some('I'),
        _ => digit(character).or_else(|| letter(character)),
    }
}

fn digit(character: char) -> Option<char> {
    let after = |zero: char| char::from_digit((character as u32).checked_sub(zero as u32)?, 10);
    ZEROS.chars().find_map(after)
}

fn letter(character: char) -> Option<char> {
    let small = character.to_lowercase().next()?;
    let place = LAYOUTS.iter().find_map(|layout| layout.chars().position(|key| key == small))?;
    QWERTY[usize::from(small != character)].chars().nth(place)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_layout_has_a_place_for_each_key() {
        for layout in LAYOUTS.iter().chain(&QWERTY) {
            assert_eq!(layout.chars().count(), 32, "{layout}");
        }
    }

    #[test]
    fn a_character_leads_to_its_key() {
        let keys = |text: &str| String::from_iter(text.chars().filter_map(on_us_keyboard));
        assert_eq!(keys("гθ\u{5d5}\u{639}ㅕ\u{e35}უւｕ"), "uuuuuuuuu");
        assert_eq!(keys("йРіЫбЮјı"), "qHsS,>ji");
        assert_eq!(keys("７٧۷७๗"), "77777");
        assert_eq!(keys("ué☃"), "");
    }
}
