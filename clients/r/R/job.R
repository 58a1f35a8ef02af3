# One call of a command that writes results: its folder, its options and its tables.

# What a study says about the form of its own file does not hold for a data frame's.
frame_form <- list(separator = ",", decimal = ".", encoding = "utf-8", header_row = 1)
no_figures <- c("results", "report", "study", "seconds")

perform <- function(command, set = NULL, population = NULL, observed = NULL,
                    out = NULL, data = NULL, seed = NULL, threads = NULL, quiet = FALSE) {
  folder <- if (is.null(out)) tempfile("cordon-", tempdir(check = TRUE)) else absolute(out)
  start <- c(
    command, "--out", folder, if (!is.null(data)) c("--data", absolute(data)),
    count_option("--seed", seed), count_option("--threads", threads)
  )
  settings <- c(
    table_settings("population", check_tables(population, "persons")),
    table_settings("calibration.observed", check_tables(observed, "cases")),
    by_key(set)
  )
  printed <- call_mending(start, settings, folder, check_flag(quiet))
  new_result(if (command[1] == "simulate") printed$figures else printed[setdiff(names(printed), no_figures)], folder)
}

# Each table takes the place of a file, and the settings beside that file stay.
table_settings <- function(section, tables) {
  settings <- list()
  for (role in names(tables)) {
    table <- tables[[role]]
    entries <- if (is.data.frame(table)) c(list(file = table), frame_form) else list(file = absolute(table, role))
    settings[paste(section, role, names(entries), sep = ".")] <- entries
  }
  settings
}

# Only Cordon reads the study, so only it knows the form that a setting needs. It says so before any work.
call_mending <- function(start, settings, folder, quiet) {
  force(quiet)
  repeat {
    outcome <- tryCatch(call_program(c(start, set_options(settings, folder)), quiet), cordon_input_error = identity)
    if (!inherits(outcome, "error")) return(outcome)
    mended <- as_lists(without_bare_path(settings, conditionMessage(outcome)), conditionMessage(outcome))
    if (identical(mended, settings)) stop(outcome)
    settings <- mended
  }
}

# A study may have a bare path in place of a table's settings.
without_bare_path <- function(settings, message) {
  key <- regmatches(message, regexec(": ([^ ]+) is one value, not a table", message))[[1]][2]
  if (!paste0(key, ".file") %in% names(settings) || key %in% names(settings)) return(settings)
  empty_table <- structure(list(), names = character())
  c(structure(list(empty_table), names = key), settings)
}

# R cannot tell one value from a vector of one.
as_lists <- function(settings, message) {
  key <- regmatches(message, regexec(": ([^ ]+) is [^:]*Give a list", message))[[1]][2]
  wanted <- which(names(settings) == key & lengths(settings) == 1 & vapply(settings, is.atomic, NA))
  settings[wanted] <- lapply(settings[wanted], list)
  settings
}
