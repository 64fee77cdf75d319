//! The keywords of bookmarks in Firefox's `places.sqlite`.

use std::collections::HashMap;

use super::keyword::Bookmark;
use super::sqlite::{Database, Row};
use crate::error::Result;
use crate::import::harvest::Harvest;

pub const TABLE: &str = "moz_keywords";

const KEYWORDS: &str = "SELECT keyword.*, place.url FROM moz_keywords AS keyword
    JOIN moz_places AS place ON place.id = keyword.place_id ORDER BY keyword.id";
const TITLES: &str = "SELECT fk AS place_id, title AS text FROM moz_bookmarks
    WHERE title <> '' AND fk IN (SELECT place_id FROM moz_keywords)";
const CHARSETS: &str = "SELECT place_id, content AS text FROM moz_annos
    WHERE place_id IN (SELECT place_id FROM moz_keywords)
    AND anno_attribute_id IN (SELECT id FROM moz_anno_attributes WHERE name = 'URIProperties/characterSet')";

pub fn read(database: &Database<'_>) -> Result<Harvest> {
    let by_place = |table, query| -> Result<HashMap<i64, String>> {
        let pair = |row: &Row<'_>| (row.number("place_id"), row.text("text"));
        Ok(if database.has(table)? { database.select(query, pair)?.into_iter().collect() } else { HashMap::new() })
    };
    let (titles, charsets) = (by_place("moz_bookmarks", TITLES)?, by_place("moz_annos", CHARSETS)?);
    let rows = database.select(KEYWORDS, |row| Bookmark {
        keywords: vec![row.text("keyword")],
        url: row.text("url"),
        title: titles.get(&row.number("place_id")).cloned().unwrap_or_default(),
        charset: charsets.get(&row.number("place_id")).cloned().unwrap_or_default(),
        post_data: row.text("post_data"),
    })?;
    let mut bookmarks: Vec<Bookmark> = Vec::new();
    let mut indexes = HashMap::new();
    for row in rows {
        let index = *indexes.entry((row.url.clone(), row.post_data.clone())).or_insert(bookmarks.len());
        match bookmarks.get_mut(index) {
            Some(same) => same.keywords.extend(row.keywords),
            None => bookmarks.push(row),
        }
    }
    Ok(bookmarks.iter().map(Bookmark::candidate).collect::<Vec<_>>().into())
}
