# Checks the users' arguments, and writes them as the program's.

refuse <- function(...) {
  stop(errorCondition(paste0(...), class = c("cordon_input_error", "cordon_error")))
}

check_text <- function(value, name) {
  if (is.factor(value)) value <- as.character(value)
  if (!is.character(value) || length(value) != 1 || is.na(value) || !nzchar(value)) refuse("`", name, "` should be one string.")
  as_utf8(as.character(value))
}

check_flag <- function(value, name = deparse(substitute(value))) {
  if (!isTRUE(value) && !isFALSE(value)) refuse("`", name, "` should be TRUE or FALSE.")
  value
}

check_tables <- function(value, example, name = deparse(substitute(value))) {
  if (length(value) > 0 && (!is.list(value) || is.data.frame(value) || !is_named(value))) {
    refuse("`", name, "` should be a named list of tables, as list(", example, " = frame).")
  }
  value
}

is_named <- function(value) {
  !is.null(names(value)) && !anyNA(names(value)) && all(nzchar(names(value)))
}

text_option <- function(option, value, name = deparse(substitute(value))) {
  if (!is.null(value)) c(option, check_text(value, name))
}

count_option <- function(option, value, name = deparse(substitute(value))) {
  if (is.null(value)) return(NULL)
  if (!is.numeric(value) || length(value) != 1 || !is_whole(value)) refuse("`", name, "` should be one whole number.")
  c(option, number_text(value))
}

# A path that keeps its meaning in any working directory, and that never looks like an option.
absolute <- function(path, name = deparse(substitute(path))) {
  expanded <- path.expand(as_native(check_text(path, name)))
  is_rooted <- grepl(if (.Platform$OS.type == "windows") "^([A-Za-z]:)?[/\\\\]" else "^/", expanded, useBytes = TRUE)
  if (is_rooted) expanded else file.path(getwd(), expanded)
}
