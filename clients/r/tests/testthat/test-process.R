test_that("bad input raises the message of Cordon", {
  expect_error(simulate_town(policy = "ferm\u00e9"), "no policy 'ferm\u00e9'. Use one of: none, closure.$", class = "cordon_input_error")
})

test_that("progress arrives as messages, and warnings as warnings even when quiet", {
  out <- withr::local_tempdir()
  expect_match(capture_messages(cordon::optimize(town_study(), out = out)), "Searching policies", all = FALSE)
  expect_no_message(expect_warning(simulate_town(out = out, seed = 2), "other settings", class = "cordon_warning"))
})

test_that("the variable comes first, then the package, then the path", {
  skip_on_os("windows")
  programs <- file.path(withr::local_tempdir(), c("named", "carried", "on path"), "cordon")
  lapply(dirname(programs), dir.create)
  file.create(programs)
  Sys.chmod(programs, "755")
  withr::local_path(dirname(programs[3]))
  withr::local_envvar(CORDON = programs[1])
  expect_identical(find_program(dirname(programs[2])), programs[1])
  Sys.unsetenv("CORDON")
  expect_identical(find_program(dirname(programs[2])), programs[2])
  expect_identical(normalizePath(find_program("")), normalizePath(programs[3]))
  withr::local_envvar(PATH = tempdir())
  expect_error(find_program(""), "not found.*set the variable CORDON", class = "cordon_error")
})

test_that("a wrong variable is an error with its remedy", {
  for (wrong in c(tempfile(), tempdir(), "no-such-cordon")) {
    withr::local_envvar(CORDON = wrong)
    expect_error(cordon::demo(), "CORDON is .*no program.*unset it", class = "cordon_error")
  }
})

test_that("other failures are no input errors", {
  failures <- c(
    "echo hello" = "may not be Cordon",
    "printf 'error: a fault\\n  at here\\n' >&2; exit 1" = "^a fault\n  at here$",
    "kill -9 $$" = "ended with the code -9"
  )
  for (code in names(failures)) {
    local_stand_in(code)
    error <- expect_error(cordon::demo(), failures[[code]], class = "cordon_error")
    expect_false(inherits(error, "cordon_input_error"))
  }
})

test_that("long output on both streams arrives whole", {
  local_stand_in(c("printf '%0200000d\\n' 1 2 3 >&2", "printf '{\"long\": \"%02000000d\"}\\n' 0"))
  said <- capture_messages(result <- cordon::demo())
  expect_equal(nchar(said), rep(200001, 3))
  expect_equal(nchar(result$figures$long), 2e6)
})

# The parent outlives the interruption, as a console does, so its own end cannot be what ends the child.
expect_ctrl_c_ends_the_child <- function(call) {
  script <- paste0("tryCatch(", call, ", interrupt = function(signal) message('interrupted')); Sys.sleep(60)")
  parent <- processx::process$new(file.path(R.home("bin"), "Rscript"), c("-e", script), stderr = "|")
  on.exit(parent$kill_tree())
  await <- function(words) {
    deadline <- Sys.time() + 60
    while (!any(grepl(words, parent$read_error_lines()))) {
      stopifnot(parent$is_alive(), Sys.time() < deadline)
      parent$poll_io(200)
    }
  }
  await("Searching")
  child <- ps::ps_children(parent$as_ps_handle())[[1]]
  testthat::expect_true(ps::ps_is_running(child))
  parent$interrupt()
  await("interrupted")
  testthat::expect_false(ps::ps_is_running(child))
}

test_that("Ctrl-C ends the search", {
  skip_on_os("windows")
  endless <- "list(search.evaluations = 2e9, search.targeted = TRUE, search.step = 0.01)"
  expect_ctrl_c_ends_the_child(sprintf("cordon::optimize(%s, threads = 1, set = %s)", deparse(town_study()), endless))
})

test_that("Ctrl-C kills a child that does not listen", {
  local_stand_in(c("trap '' INT TERM", "echo Searching >&2", "exec sleep 60"))
  expect_ctrl_c_ends_the_child("cordon::demo()")
})
