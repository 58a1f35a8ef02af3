# Writes a data frame as a table that Cordon reads in one way only.

# Its place depends on its content: a search resumes on equal data, and other data never take its place.
store_frame <- function(frame, key, folder) {
  draft <- tempfile(fileext = ".csv")
  on.exit(unlink(draft))
  write_frame(frame, draft)
  name <- gsub("[^a-zA-Z0-9_-]", "_", sub(".*[.]", "", sub("[.]file$", "", key)))
  path <- file.path(folder, "inputs", substr(tools::md5sum(draft), 1, 12), paste0(name, ".csv"))
  dir.create(dirname(path), recursive = TRUE, showWarnings = FALSE)
  if (!file.copy(draft, path, overwrite = TRUE)) refuse("Cannot write ", path, ". Choose another folder.")
  path
}

write_frame <- function(frame, path) {
  columns <- Map(column_text, as.list(frame), names(frame))
  rows <- do.call(paste, c(unname(columns), sep = ","))
  file <- file(path, "wb")
  on.exit(close(file))
  writeLines(c(paste(label_text(names(frame)), collapse = ","), rows), file, useBytes = TRUE)
}

column_text <- function(values, name) {
  if (inherits(values, "POSIXlt")) values <- as.POSIXct(values)
  if (!is.atomic(values) || NCOL(values) > 1) refuse("The column '", name, "' holds more than one value a row. Drop or unnest it.")
  is_known <- !is.na(values)
  cells <- character(length(values))
  if (any(is_known)) cells[is_known] <- cell_text(values[is_known])
  cells
}

cell_text <- function(values) {
  if (inherits(values, c("Date", "POSIXct"))) return(instant_text(values))
  if (inherits(values, "difftime")) return(clock_text(round(as.double(values, units = "secs"))))
  if (is.logical(values)) return(tolower(values))
  if (!is.numeric(values)) return(label_text(as.character(values)))
  text <- number_text(values)
  # Beside a plain 222, the point of 1.234 could mark thousands.
  if (any(grepl(".", text, fixed = TRUE))) sub("^(-?[0-9]+)$", "\\1.0", text) else text
}

clock_text <- function(seconds) {
  size <- abs(seconds)
  sprintf("%s%02.0f:%02.0f:%02.0f", ifelse(seconds < 0, "-", ""), size %/% 3600, size %/% 60 %% 60, size %% 60)
}

label_text <- function(text) {
  # Cordon takes one apostrophe off such text, as the guard that its own tables have against formulas.
  guarded <- sub("^('+[-=+@\t\r])", "'\\1", as_utf8(text))
  paste0("\"", gsub("\"", "\"\"", guarded, fixed = TRUE), "\"")
}
