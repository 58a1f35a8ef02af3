# Runs the program, and turns what it says into messages, warnings and errors.

bad_input <- 2
poll_milliseconds <- 100
tidy_milliseconds <- 5000

# What the command prints as JSON.
call_program <- function(arguments, quiet) {
  force(arguments)
  program <- find_program()
  # Files, unlike pipes, never fill up.
  output <- tempfile(tmpdir = tempdir(check = TRUE))
  log <- tempfile()
  child <- start_child(program, c(arguments, "--json"), output, log)
  on.exit({
    stop_child(child)
    unlink(c(output, log))
  })
  follow_child(child, log, quiet)

  said <- whole_lines(log)
  for (line in said[startsWith(said, "warning: ")]) warning(warningCondition(sub("^warning: ", "", line), class = "cordon_warning"))
  if (!identical(child$get_exit_status(), 0L)) raise_failure(child$get_exit_status(), said)
  printed <- tryCatch(jsonlite::parse_json(paste(whole_lines(output), collapse = "\n"), simplifyVector = TRUE), error = function(e) NULL)
  if (!is.list(printed)) fail(program, " printed no result, so it may not be Cordon. Set the variable CORDON to the right program.")
  printed
}

start_child <- function(program, arguments, output, log) {
  # On Unix, .NET writes in the encoding that the locale names.
  variables <- if (.Platform$OS.type == "unix") replace(c(Sys.getenv()), "LC_ALL", "C.UTF-8")
  tryCatch(
    processx::process$new(program, as_native(arguments), stdout = output, stderr = log, env = variables, windows_hide_window = TRUE),
    error = function(error) fail(program, " could not be started. Is it the program for this platform?\n", conditionMessage(error))
  )
}

follow_child <- function(child, log, quiet) {
  shown <- 0
  repeat {
    child$wait(poll_milliseconds)
    has_ended <- !child$is_alive()
    if (!quiet) {
      progress <- progress_lines(whole_lines(log))
      for (line in progress[seq_along(progress) > shown]) message(line)
      shown <- length(progress)
    }
    if (has_ended) break
  }
}

# The child has a process group of its own, so no Ctrl-C reaches it but this one.
stop_child <- function(child) {
  on.exit(child$kill())
  if (child$is_alive()) {
    child$interrupt()
    child$wait(tidy_milliseconds)
  }
}

# A line that is still being written is left for the next look.
whole_lines <- function(path) {
  bytes <- readBin(path, "raw", file.size(path))
  end <- max(0, which(bytes == charToRaw("\n")))
  text <- iconv(list(bytes[seq_len(end)]), "UTF-8", "UTF-8", sub = "?")
  sub("\r$", "", strsplit(text, "\n", fixed = TRUE)[[1]])
}

progress_lines <- function(said) {
  said[!is_error_line(said) & !startsWith(said, "warning: ")]
}

is_error_line <- function(said) {
  cumsum(startsWith(said, "error: ")) > 0
}

raise_failure <- function(code, said) {
  if (!any(is_error_line(said))) fail(paste(c(paste0("Cordon ended with the code ", code, "."), utils::tail(said, 10)), collapse = "\n"))
  text <- sub("^error: ", "", paste(said[is_error_line(said)], collapse = "\n"))
  if (isTRUE(code == bad_input)) refuse(text) else fail(text)
}
