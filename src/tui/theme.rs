//! What each thing on the screen looks like.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Index;
use std::path::PathBuf;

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
    Cage,
    Shade,
    Diagonal,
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
    tints: Vec<Style>,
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
    tints: Vec<WrittenStyle>,
    #[serde(default)]
    styles: BTreeMap<Role, WrittenStyle>,
}

/// Words such as "bold 231 on blue".
#[derive(Deserialize)]
#[serde(try_from = "String")]
struct WrittenStyle(Style);

/// The built-in themes and the user's own.
pub struct Themes {
    folders: Vec<PathBuf>,
}

impl Themes {
    /// The first folder is searched first.
    pub fn new(folders: Vec<PathBuf>) -> Self {
        Self { folders }
    }

    /// A file of the user's goes before a built-in theme, so that a theme added by a later release
    /// never hides it.
    pub fn find(&self, name: &str) -> Result<Option<Theme>, StorageError> {
        let mut files = self.folders.iter().map(|folder| folder.join(format!("{name}.toml")));
        match files.find(|file| file.exists()) {
            Some(own) => Theme::parse(name, &SettingsFile::read(&own)?).map(Some),
            None => Ok(Theme::built_in(name)),
        }
    }

    /// `None` if `config` names none.
    pub fn named_in(&self, config: &Config) -> Result<Option<Theme>, StorageError> {
        let Some(name) = &config.theme else { return Ok(None) };
        let unknown = || {
            let folders = Vec::from_iter(self.folders.iter().map(|it| it.to_string_lossy()));
            let (names, folders) = (names(), folders.join(" or "));
            let cause = format!("unknown theme `{name}`, expected {names} or a file in {folders}");
            config.file.error(name.span(), cause)
        };
        self.find(name.get_ref())?.ok_or_else(unknown).map(Some)
    }

    /// The next theme that loads: the built-in ones come first, and then the user's.
    pub fn after(&self, name: &str) -> Theme {
        let files = self.folders.iter().flat_map(std::fs::read_dir).flatten().flatten();
        let own =
            BTreeSet::from_iter(files.filter_map(|file| {
                Some(file.file_name().to_str()?.strip_suffix(".toml")?.to_owned())
            }));
        let built_in = BUILT_IN.map(|theme| theme.0);
        let own = own.iter().map(String::as_str).filter(|name| !built_in.contains(name));
        let mut names = Vec::from_iter(built_in.into_iter().chain(own));
        let next = names.iter().position(|&known| known == name).map_or(0, |index| index + 1);
        names.rotate_left(next);
        names.iter().find_map(|name| self.find(name).ok()?).unwrap_or_default()
    }
}

impl Theme {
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
        for (list, written) in [
            (&mut self.heat, file.heat),
            (&mut self.graph, file.graph),
            (&mut self.tints, file.tints),
        ] {
            if !written.is_empty() {
                *list = written.into_iter().map(|style| style.0).collect();
            }
        }
        self
    }

    /// The heat map's styles, from cold to hot.
    pub fn heat(&self) -> &[Style] {
        &self.heat
    }

    /// The style of the graph's colour `index`, from 0.
    pub fn graph(&self, index: usize) -> Style {
        self.graph.iter().cycle().nth(index).copied().unwrap_or_default()
    }

    /// What lies under a cage or a region.
    pub fn tint(&self, index: usize) -> Style {
        self.tints.iter().cycle().nth(index).copied().unwrap_or_default()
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
        let folder = tempfile::tempdir().unwrap();
        for (file, text) in [("mine.toml", ""), ("dark.toml", ""), ("broken.toml", "?")] {
            std::fs::write(folder.path().join(file), text).unwrap();
        }
        let themes = Themes::new(vec![folder.path().into()]);
        let seen =
            std::iter::successors(Theme::built_in("default"), |it| Some(themes.after(&it.name)));
        assert_eq!(
            Vec::from_iter(seen.take(8).map(|theme| theme.name)).join(" "),
            "default dark light high-contrast colour-blind mono mine default"
        );
    }

    #[test]
    fn mono_has_no_colour() {
        let mono = Theme::built_in("mono").unwrap();
        for style in mono.styles.values().chain(&mono.heat).chain(&mono.graph).chain(&mono.tints) {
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
