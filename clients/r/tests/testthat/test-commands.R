test_that("the figures are those of the command line", {
  options <- c("--policy", "closure", "--model", "agents", "--seed", "100000", "--set", "days=35", "--out", tempfile(), "--json")
  printed <- processx::run(find_program(), c("simulate", town_study(), options))$stdout
  result <- simulate_town(policy = "closure", model = "agents", seed = 1e5, threads = 1L, set = list(days = 35))
  expect_identical(result$figures, jsonlite::parse_json(printed)$figures)
  expect_identical(result$table("figures")$mean, unname(vapply(result$figures, function(figure) as.double(figure$mean), 0)))
  expect_output(print(result), "deaths.*daily")
})

test_that("a later call leaves an earlier result alone", {
  first <- simulate_town(set = list(days = 31))
  second <- simulate_town(set = c(days = 38))
  expect_equal(max(second$table("daily")$day) - max(first$table("daily")$day), 7)
})

test_that("a search resumes in its folder unless it restarts", {
  out <- withr::local_tempdir()
  search <- function(...) cordon::optimize(town_study(), out = out, quiet = TRUE, ...)
  first <- search()
  expect_equal(nrow(first$table("front")), first$figures$policies)
  expect_gt(search()$figures$resumed, 0)
  expect_equal(search(restart = TRUE)$figures$resumed, 0)
})

test_that("run simulates, searches and reports", {
  result <- cordon::run(town_study(), quiet = TRUE)
  expect_setequal(result$figures$simulations$policy, c("none", "closure"))
  expect_true(all(c("daily", "front") %in% result$tables))
  expect_gt(file.size(file.path(result$folder, "report.html")), 0)
})

test_that("a fit to a data frame finds the transmission behind it", {
  daily <- simulate_town(set = list(compartments.transmission = 0.11))$table("daily")
  cases <- with(daily[daily$series == "infections" & daily$day < 40, ], data.frame(date, cases = round(mean)))
  free <- list(calibration = list(free.compartments.transmission = c(0.01, 0.5), starts = 1, errors = "linear"))
  fit <- cordon::calibrate(town_study(), observed = list(cases = cases), set = free, quiet = TRUE)
  expect_equal(fit$figures$parameters$compartments.transmission$estimate, 0.11, tolerance = 0.02)
  refitted <- cordon::simulate(file.path(fit$folder, "calibrated.toml"), quiet = TRUE)
  expect_equal(refitted$figures$infections$mean, sum(cases$cases), tolerance = 0.03)
})

test_that("a forecast keeps the settings of a series whose table is replaced", {
  counts <- data.frame(date = as.Date("2021-01-04") + 7 * 0:13, cases = replace(round(1000 * 1.05^(0:13)), 4, NA))
  result <- suppressWarnings(classes = "cordon_warning", cordon::forecast(
    in_checkout("clients/studies/counts.toml"),
    observed = list(cases = counts), as_of = as.Date("2021-03-28"), weeks = 2, location = "007", quiet = TRUE
  ))
  medians <- subset(result$table("forecast"), quantile == 0.5 & series == "cases")
  expect_equal(medians$date, counts$date[13:14])
  expect_equal(medians$value, counts$cases[13:14], tolerance = 0.2)
  expect_setequal(result$table("hub_submission")$location, "007")
})

for (locale in c("C.UTF-8", "C")) {
  test_that(paste("odd paths and labels work, and outlast a change of folder, in the locale", locale), {
    skip_on_os(c("windows", "mac"))
    tables <- town_tables()
    name <- "-r \u00e9's \"x\"; $HOME"
    withr::local_locale(c(LC_CTYPE = locale))
    result <- withr::with_dir(withr::local_tempdir(), {
      study <- cordon::init(name, population = tables, quiet = TRUE)
      settings <- list(aftermath_days = 0, agents = FALSE, policies.1.name = name)
      cordon::simulate(study, policy = name, out = paste(name, "out"), population = tables, set = settings, quiet = TRUE)
    })
    expect_setequal(result$table("daily")$policy, name)
  })
}

test_that("data paths point to the data folder", {
  moved <- simulate_town(data = in_checkout("tests/cases"), set = list(population.persons = "data:town/persons.csv"))
  expect_identical(moved$figures, simulate_town()$figures)
})

test_that("init takes a folder and a disease", {
  folder <- withr::local_tempdir()
  study <- cordon::init(folder, in_checkout("tests/cases/town"), "measles", list(population.sample_rate = 0.5), quiet = TRUE)
  expect_match(readLines(study), "preset = \"measles\"", all = FALSE)
  expect_match(readLines(study), "sample_rate = 0.5", all = FALSE)
  expect_error(cordon::init(folder), "there is a study here already", class = "cordon_input_error")
})

test_that("a wrong argument is named", {
  expect_error(cordon::simulate(c("a", "b")), "`study` should be one string")
  expect_error(cordon::simulate("a", policy = NA), "`policy` should be one string")
  expect_error(cordon::simulate("a", out = ""), "`out` should be one string")
  expect_error(cordon::simulate("a", seed = 1.5), "`seed` should be one whole number")
  expect_error(cordon::simulate("a", set = list(3)), "`set` should be a named list")
  expect_error(cordon::simulate("a", quiet = NA), "`quiet` should be TRUE or FALSE")
  expect_error(cordon::calibrate("a", observed = data.frame(cases = 1)), "`observed` should be a named list")
  expect_error(cordon::init("a", population = data.frame(person = 1)), "`population` should be a named list")
  expect_error(cordon::run("a", restart = "yes"), "`restart` should be TRUE or FALSE")
})

test_that("the version is that of the program", {
  expect_match(readLines(in_checkout("Directory.Build.props")), paste0("<Version>", packageVersion("cordon"), "<"), all = FALSE)
})
