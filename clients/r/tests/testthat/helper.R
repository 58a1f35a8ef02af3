# The tests run the program that the variable CORDON names, or the one on the path. Most need the checkout's studies.

in_checkout <- function(...) {
  root <- normalizePath(testthat::test_path("../../../.."))
  testthat::skip_if_not(file.exists(file.path(root, "Cordon.slnx")), "needs the checkout")
  file.path(root, ...)
}

town_study <- function() {
  in_checkout("clients/studies/town.toml")
}

town_tables <- function() {
  lapply(c(persons = "persons.csv", visits = "visits.csv"), function(name) read.csv(in_checkout("tests/cases/town", name)))
}

simulate_town <- function(...) {
  cordon::simulate(town_study(), ..., quiet = TRUE)
}

# Puts a shell script in the program's place, for what the real one does not do at will.
local_stand_in <- function(code, frame = parent.frame()) {
  testthat::skip_on_os("windows")
  script <- withr::local_tempfile(lines = c("#!/bin/sh", code), .local_envir = frame)
  Sys.chmod(script, "755")
  withr::local_envvar(CORDON = script, .local_envir = frame)
}
