#' Simulate one policy
#'
#' Progress arrives as messages, and Cordon's warnings as warnings of the class `cordon_warning`. An error has the class
#' `cordon_error`, and also `cordon_input_error` if Cordon refused an input.
#'
#' The program is the one that the variable `CORDON` names, else the one in this package, else `cordon` on the path.
#'
#' @param study `character(1)`: the study file.
#' @param policy `character(1)`: one of the study's policies; by default `"none"`.
#' @param model `"agents"` or `"compartments"`; by default the study's first.
#' @param set A named `list` of overrides, as `list(disease.r0 = 2.5)`. A vector or list is a table if it has names, and else an
#'   array; `list("work")` is an array of one. A `data.frame` may stand for any file.
#' @param population A named `list` of data frames or paths in place of the study's tables, as `list(persons = a, visits = b)`.
#' @param observed The same for counts, as `list(cases = a)`. A series keeps its other settings.
#' @param out `character(1)`: the results folder. By default a new one, which is deleted when R ends.
#' @param data `character(1)`: the folder that the study's `data:` paths point to.
#' @param seed A whole number, in place of the study's seed.
#' @param threads A whole number; by default all cores. Results do not depend on it.
#' @param quiet `logical(1)`: hides the progress, but not the warnings.
#' @return A [cordon_result].
#' @examples
#' \dontrun{
#' study <- cordon::init("town")
#' result <- cordon::simulate(study, policy = "half-closed", set = list(disease.r0 = 2.2))
#' result$figures$deaths$mean
#' result$table("daily")
#' }
#' @export
simulate <- function(study, policy = NULL, model = NULL, set = NULL, population = NULL, observed = NULL,
                     out = NULL, data = NULL, seed = NULL, threads = NULL, quiet = FALSE) {
  command <- c("simulate", absolute(study), text_option("--policy", policy), text_option("--model", model))
  perform(command, set, population, observed, out, data, seed, threads, quiet)
}

#' Search for the best policies
#'
#' Writes the tables `"front"` and `"shortlist"`. With the same `out`, an interrupted search resumes.
#'
#' @inheritParams simulate
#' @param ... `set`, `population`, `observed`, `out`, `data`, `seed`, `threads` and `quiet`, by name, as for [simulate()].
#' @param restart `logical(1)`: searches from the start, and discards the checkpoint in `out`.
#' @return A [cordon_result].
#' @export
optimize <- function(study, ..., restart = FALSE) {
  perform(c("optimize", absolute(study), if (check_flag(restart)) "--restart"), ...)
}

#' Fit a study to counts
#'
#' The fitted study is `calibrated.toml` in the result's `folder`.
#'
#' @inheritParams optimize
#' @return A [cordon_result].
#' @export
calibrate <- function(study, ...) {
  perform(c("calibrate", absolute(study)), ...)
}

#' Forecast the next weeks
#'
#' Writes the table `"forecast"`.
#'
#' @inheritParams optimize
#' @param as_of A `Date` or its text: no row that ends later is seen. By default all are.
#' @param weeks A whole number: how many weeks ahead; by default 4.
#' @param policy `character(1)`: one of the study's policies for those weeks. By default all goes on as now.
#' @param location `character(1)`: the place as a forecast hub names it.
#' @return A [cordon_result].
#' @export
forecast <- function(study, ..., as_of = NULL, weeks = NULL, policy = NULL, location = NULL) {
  if (inherits(as_of, c("Date", "POSIXt"))) as_of <- format(as_of, "%Y-%m-%d")
  command <- c(
    "forecast", absolute(study), text_option("--as-of", as_of), count_option("--weeks", weeks),
    text_option("--policy", policy), text_option("--location", location)
  )
  perform(command, ...)
}

#' Run every stage of a study
#'
#' The report is `report.html` in the result's `folder`.
#'
#' @inheritParams optimize
#' @return A [cordon_result].
#' @export
run <- function(study, ..., restart = FALSE) {
  perform(c("run", absolute(study), if (check_flag(restart)) "--restart"), ...)
}

#' Run the built-in study
#'
#' Does [run()] on an invented region, whose study is then `demo.toml` in the result's `folder`.
#'
#' @inheritParams simulate
#' @return A [cordon_result].
#' @export
demo <- function(set = NULL, out = NULL, seed = NULL, threads = NULL, quiet = FALSE) {
  perform("demo", set = set, out = out, seed = seed, threads = threads, quiet = quiet)
}

#' Write a first study
#'
#' Looks at a population, and writes a study that runs as it is.
#'
#' @inheritParams simulate
#' @param folder `character(1)`: where to write `study.toml`. One that is there already is an error.
#' @param population Folders or files of schedules as `character`, or a named `list` of data frames, as
#'   `list(persons = a, visits = b)`. By default a built-in town.
#' @param disease `character(1)`: a preset; by default `"covid-2020"`.
#' @param set A named `list` that says how to read the population, as `list(population.sample_rate = 0.1)`.
#' @return `character(1)`: the study's path.
#' @export
init <- function(folder, population = NULL, disease = NULL, set = NULL, quiet = FALSE) {
  folder <- absolute(folder)
  check_flag(quiet)
  paths <- if (is.character(population)) vapply(population, absolute, "", name = "population") else table_paths(population, folder)
  populations <- unlist(lapply(paths, function(path) c("--population", path)))
  call_program(c("init", folder, populations, text_option("--disease", disease), set_options(by_key(set), folder)), quiet)
  file.path(folder, "study.toml")
}

table_paths <- function(population, folder) {
  path_of <- function(table, role) if (is.data.frame(table)) store_frame(table, role, folder) else absolute(table, role)
  Map(path_of, check_tables(population, "persons"), names(population))
}
