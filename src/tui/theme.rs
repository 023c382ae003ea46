//! What each thing on the screen looks like.

use std::collections::BTreeMap;
use std::ops::Index;
use std::path::Path;

use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

use crate::storage::{Config, SettingsFile, StorageError};

macro_rules! built_in {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../assets/themes/", $name, ".toml")))),*] };
}

const BUILT_IN: [(&str, &str); 6] =
    built_in!("default", "dark", "light", "high-contrast", "colour-blind", "mono");

/// The keys of a theme's `[styles]` table; `docs/configuration.md` describes them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    #[default]
    Text,
    Faint,
    Title,
    Accent,
    Key,
    Selected,
    Button,
    Good,
    Warning,
    Bad,

    Line,
    BoxLine,
    Shade,
    Sign,
    SignMet,
    Given,
    Entry,
    Note,
    Cursor,
    SameValue,
    Clash,
    CursorClash,
    Celebration,
    Spot,
    Selection,
    Pair,
    Colour1,
    Colour2,
    Colour3,
    Colour4,
    Colour5,
    Colour6,

    Region,
    Evidence,
    Outline,
    Candidate,
    Excluded,
    Place,
    Remove,
}

#[derive(Clone, Debug, Default)]
pub struct Theme {
    pub name: String,
    styles: BTreeMap<Role, Style>,
    heat: Vec<Style>,
    graph: Vec<Style>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ThemeFile {
    #[serde(rename = "version", default)]
    _version: IgnoredAny,
    base: Option<Spanned<String>>,
    #[serde(default)]
    heat: Vec<WrittenStyle>,
    #[serde(default)]
    graph: Vec<WrittenStyle>,
    #[serde(default)]
    styles: BTreeMap<Role, WrittenStyle>,
}

/// Words such as "bold 231 on blue".
#[derive(Deserialize)]
#[serde(try_from = "String")]
struct WrittenStyle(Style);

impl Theme {
    /// The theme that `config` names. A file of the user's goes before a built-in theme, so that a
    /// theme added by a later release never hides it.
    pub fn load(config: &Config, folder: &Path) -> Result<Self, StorageError> {
        let name = config.theme.get_ref();
        let own = folder.join(format!("{name}.toml"));
        if own.exists() {
            return Self::parse(name, &SettingsFile::read(&own)?);
        }
        Self::built_in(name).ok_or_else(|| {
            let cause = format!(
                "unknown theme `{name}`, expected {} or a file in {}",
                names(),
                folder.display()
            );
            config.file.error(config.theme.span(), cause)
        })
    }

    /// Every theme is the default one with changes, so that a style added later has a value in all.
    pub fn built_in(name: &str) -> Option<Self> {
        let base =
            if name == BUILT_IN[0].0 { Self::default() } else { Self::built_in(BUILT_IN[0].0)? };
        let (_, text) = BUILT_IN.iter().find(|theme| theme.0 == name)?;
        Some(base.patched(name, SettingsFile::new(name, *text).parse().ok()?))
    }

    fn parse(name: &str, file: &SettingsFile) -> Result<Self, StorageError> {
        let written: ThemeFile = file.parse()?;
        let base = written.base.clone().unwrap_or_else(|| Spanned::new(0..0, BUILT_IN[0].0.into()));
        let unknown = || {
            file.error(base.span(), format!("unknown base `{base}`, expected one of {}", names()))
        };
        Ok(Self::built_in(base.get_ref()).ok_or_else(unknown)?.patched(name, written))
    }

    fn patched(mut self, name: &str, file: ThemeFile) -> Self {
        self.name = name.into();
        self.styles.extend(file.styles.into_iter().map(|(role, style)| (role, style.0)));
        for (list, written) in [(&mut self.heat, file.heat), (&mut self.graph, file.graph)] {
            if !written.is_empty() {
                *list = written.into_iter().map(|style| style.0).collect();
            }
        }
        self
    }

    /// The built-in theme after this one.
    pub fn next(&self) -> Option<Self> {
        let after =
            BUILT_IN.iter().position(|theme| theme.0 == self.name).map_or(0, |index| index + 1);
        Self::built_in(BUILT_IN[after % BUILT_IN.len()].0)
    }

    /// The heat map's styles, from cold to hot.
    pub fn heat(&self) -> &[Style] {
        &self.heat
    }

    /// The style of the graph's colour `index`, from 0.
    pub fn graph(&self, index: usize) -> Style {
        self.graph.iter().cycle().nth(index).copied().unwrap_or_default()
    }
}

fn names() -> String {
    BUILT_IN.map(|theme| theme.0).join(", ")
}

impl Index<Role> for Theme {
    type Output = Style;

    fn index(&self, role: Role) -> &Style {
        const PLAIN: &Style = &Style::new();
        self.styles.get(&role).unwrap_or(PLAIN)
    }
}

impl TryFrom<String> for WrittenStyle {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let colour = |word: &str| {
            word.parse::<Color>().map_err(|_| {
                format!(
                    "`{word}` is not part of a style, expected bold, dim, italic, underline, reverse, \
                     strike, a colour (a name such as red or bright-red, 0 to 255, or #rrggbb) or `on` and a colour"
                )
            })
        };
        let mut style = Style::new();
        let mut words = text.split_whitespace();
        while let Some(word) = words.next() {
            style = match word {
                "bold" => style.add_modifier(Modifier::BOLD),
                "dim" => style.add_modifier(Modifier::DIM),
                "italic" => style.add_modifier(Modifier::ITALIC),
                "underline" => style.add_modifier(Modifier::UNDERLINED),
                "reverse" => style.add_modifier(Modifier::REVERSED),
                "strike" => style.add_modifier(Modifier::CROSSED_OUT),
                "on" => style.bg(colour(words.next().unwrap_or(word))?),
                _ => style.fg(colour(word)?),
            };
        }
        Ok(Self(style))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Theme, StorageError> {
        Theme::parse("mine", &SettingsFile::new("mine.toml", text))
    }

    #[test]
    fn stepping_through_the_themes_loads_them_all() {
        let seen = std::iter::successors(Theme::built_in("default"), Theme::next);
        let names: Vec<_> = seen.take(7).map(|theme| theme.name).collect();
        assert_eq!(
            names,
            ["default", "dark", "light", "high-contrast", "colour-blind", "mono", "default"]
        );
    }

    #[test]
    fn mono_has_no_colour() {
        let mono = Theme::built_in("mono").unwrap();
        for style in mono.styles.values().chain(&mono.heat).chain(&mono.graph) {
            assert_eq!((style.fg, style.bg), (None, None));
        }
    }

    #[test]
    fn the_default_theme_never_paints_a_background_under_an_unknown_ink() {
        for (role, style) in Theme::built_in("default").unwrap().styles {
            assert!(style.bg.is_none() || style.fg.is_some(), "{role:?}");
        }
    }

    #[test]
    fn a_version_1_theme_patches_its_base() {
        let theme = parse(include_str!("../../tests/samples/theme-v1.toml")).unwrap();
        assert_eq!(theme[Role::Entry], Style::new().italic().fg(Color::Rgb(255, 136, 0)));
        assert_eq!(theme[Role::Cursor], Style::new().bold().black().on_light_yellow());
        assert_eq!(theme[Role::Text], Theme::built_in("dark").unwrap()[Role::Text]);
        assert_eq!(theme.heat(), [Style::new().on_blue(), Style::new().on_red()]);
    }

    #[test]
    fn mistakes_name_their_line() {
        for (text, expected) in [
            ("[styles]\nentry = 'blod'", "line 2: `blod` is not part of a style"),
            ("[styles]\n\nentries = 'red'", "line 3: unknown variant `entries`"),
            ("base = 'drak'", "line 1: unknown base `drak`"),
        ] {
            let error = parse(text).unwrap_err().to_string();
            assert!(error.contains(expected), "{error}");
        }
    }
}
