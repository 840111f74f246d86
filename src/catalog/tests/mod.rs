mod built_ahead;
mod later_releases;
mod listing;
