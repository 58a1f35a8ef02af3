#' The outcome of a command
#'
#' A `list` of the class `cordon_result`:
#'
#' * `figures`, a `list`. For [simulate()] it has each figure's `mean`, `se`, `low` and `high`. For the others it has what they print
#'   with `--json`.
#' * `table(name)`, a function that gives a table such as `"daily"`, `"front"` or `"shortlist"` as a `data.frame`. Labels are
#'   `character`, dates are `Date`, and only an empty cell is `NA`.
#' * `tables`, the names that `table` takes.
#' * `folder`, where the files are, such as `report.html` and `calibrated.toml`.
#'
#' @name cordon_result
NULL

# Columns that stay text even if they look like numbers, or are empty.
label_columns <- c(
  "activity", "area", "baseline", "best", "calendar", "figure", "from", "front", "group", "infector", "key", "location", "municipality",
  "name", "note", "other_group", "parameter", "person", "place", "policy", "region", "series", "source", "term", "variant", "words"
)
date_columns <- c("as_of", "date", "forecast_date", "target_end_date")

new_result <- function(figures, folder) {
  tables <- sub("[.]csv$", "", list.files(folder, "[.]csv$"))
  table <- function(name) {
    stem <- sub("[.]csv$", "", check_text(name, "name"))
    if (!stem %in% tables) refuse("There is no table '", name, "' in ", folder, ". Use one of: ", toString(tables), ".")
    read_result_table(file.path(folder, paste0(stem, ".csv")))
  }
  structure(list(figures = figures, table = table, tables = tables, folder = folder), class = "cordon_result")
}

#' @export
print.cordon_result <- function(x, ...) {
  writeLines(paste("Cordon's results in", x$folder))
  writeLines(strwrap(c(paste("$figures:", toString(names(x$figures))), paste("$table():", toString(x$tables))), exdent = 2))
  invisible(x)
}

read_result_table <- function(path) {
  if (!file.exists(path)) refuse(path, " is gone. Give `out` to keep results after R ends.")
  frame <- utils::read.csv(path, colClasses = "character", na.strings = "", check.names = FALSE, encoding = "UTF-8")
  frame[] <- Map(typed_column, frame, names(frame))
  names(frame) <- unguarded(names(frame))
  frame
}

typed_column <- function(cells, name) {
  if (name %in% date_columns) return(as.Date(cells, "%Y-%m-%d"))
  if (name %in% label_columns) return(unguarded(cells))
  known <- cells[!is.na(cells)]
  if (all(grepl("^-?([0-9]+([.][0-9]+)?(E[-+][0-9]+)?|Infinity)$", known))) return(exact_numbers(cells))
  if (all(known %in% c("true", "false"))) cells == "true" else unguarded(cells)
}

# R's own parser can miss the last bit, and a table would then differ from the figures.
exact_numbers <- function(cells) {
  numbers <- as.double(cells)
  inexact <- which(is.finite(numbers) & numbers != round(numbers))
  numbers[inexact] <- as.double(unlist(jsonlite::parse_json(paste0("[", paste(cells[inexact], collapse = ","), "]"))))
  numbers
}

unguarded <- function(text) {
  sub("^'('*[-=+@\t\r])", "\\1", text)
}
