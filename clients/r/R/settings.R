# Writes R's values as the TOML of --set.

# Opens each section into its keys, so that list(disease = list(r0 = 2)) keeps the rest of [disease].
by_key <- function(set) {
  if (length(set) > 0 && (is.data.frame(set) || !is_named(set))) refuse("`set` should be a named list, as list(disease.r0 = 2.5).")
  opened <- list()
  for (index in seq_along(set)) {
    entries <- as.list(set[index])
    value <- entries[[1]]
    if (!grepl(".", names(entries), fixed = TRUE) && is.list(value) && !is.data.frame(value) && is_named(value)) {
      entries <- structure(value, names = paste(names(entries), names(value), sep = "."))
    }
    opened <- c(opened, entries)
  }
  opened
}

# Data frames become files in the folder.
set_options <- function(settings, folder) {
  option <- function(key, value) c("--set", paste0(as_utf8(key), "=", toml(value, key, folder)))
  unlist(Map(option, names(settings), settings), use.names = FALSE)
}

toml <- function(value, key, folder) {
  if (is.data.frame(value)) return(toml_string(store_frame(value, key, folder)))
  if (inherits(value, "POSIXlt")) value <- as.POSIXct(value)
  if (is.null(value) || !(is.atomic(value) || is.list(value))) {
    refuse(key, " is ", class(value)[1], ", which a study cannot hold. Give a number, string, date, vector, list or data frame.")
  }
  if (is.matrix(value)) return(toml(lapply(seq_len(nrow(value)), function(row) value[row, ]), key, folder))
  if (!is.null(names(value))) return(toml_table(value, key, folder))
  if (is.list(value) || length(value) != 1 || inherits(value, "AsIs")) return(toml_array(value, key, folder))
  toml_scalar(value, key)
}

toml_table <- function(value, key, folder) {
  if (!is_named(value)) refuse(key, " has entries without a name. Name all of them, or none.")
  entry <- function(index) {
    name <- names(value)[index]
    paste(toml_string(name), "=", toml(value[[index]], paste(key, name, sep = "."), folder))
  }
  paste0("{", toString(vapply(seq_along(value), entry, "")), "}")
}

toml_array <- function(value, key, folder) {
  oldClass(value) <- setdiff(oldClass(value), "AsIs")
  paste0("[", toString(vapply(seq_along(value), function(index) toml(value[[index]], key, folder), "")), "]")
}

toml_scalar <- function(value, key) {
  if (is.na(value)) refuse(key, " has a missing value. Give a value, or leave it out.")
  if (inherits(value, c("Date", "POSIXct"))) return(instant_text(value))
  if (inherits(value, "difftime")) return(number_text(as.double(value, units = "days")))
  if (is.logical(value)) return(tolower(value))
  if (is.numeric(value)) return(number_text(value))
  toml_string(as.character(value))
}

toml_string <- function(text) {
  codes <- utf8ToInt(as_utf8(text))
  if (anyNA(codes)) refuse("A setting has text in an unknown encoding. Convert it with iconv().")
  letters <- intToUtf8(codes, multiple = TRUE)
  is_control <- codes < 32 | codes == 127
  letters[is_control] <- sprintf("\\u%04X", codes[is_control])
  is_special <- letters %in% c("\"", "\\")
  letters[is_special] <- paste0("\\", letters[is_special])
  paste0("\"", paste(letters, collapse = ""), "\"")
}
