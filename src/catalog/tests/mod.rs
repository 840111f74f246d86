mod later_releases;
mod listing;
