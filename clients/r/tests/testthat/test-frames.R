test_that("a population of any column types gives the figures of its files", {
  town <- town_tables()
  town$persons <- transform(town$persons, household = factor(household), employed = employed == 1, income = c(NA, 2:2000) * 1e5)
  minutes <- vapply(strsplit(town$visits$end, ":"), function(parts) sum(as.double(parts) * c(60, 1)), 0)
  town$visits <- transform(town$visits, activity = factor(activity), end = as.difftime(minutes, units = "mins"))
  expect_identical(simulate_town(model = "agents", population = town)$figures, simulate_town(model = "agents")$figures)
})

test_that("a data frame stands for any file of the settings", {
  aged <- simulate_town(set = list(population.persons = transform(town_tables()$persons, age = age + 30)))
  expect_gt(aged$figures$deaths$mean, 1.5 * simulate_town()$figures$deaths$mean)
})

test_that("awkward ids come back as they went", {
  ids <- c("007", "7", "NA", "=1+1", "'-x", "\u00e9, \"b\"", "1e3", "true")
  rename <- function(table) {
    found <- match(table$person, paste0("p", seq_along(ids)))
    table$person <- ifelse(is.na(found), table$person, ids[found])
    table
  }
  everyone <- list(disease.initial_infected = 2000, analysis.timelines = ids)
  timelines <- simulate_town(model = "agents", population = lapply(town_tables(), rename), set = everyone)$table("timelines")
  expect_setequal(timelines$person, ids)
})

test_that("a label stays text, and a date is a date", {
  for (name in c("007", "NA", "-10 %")) {
    daily <- simulate_town(policy = name, set = list(policies.1.name = name))$table("daily")
    expect_identical(unique(daily$policy), name)
    expect_equal(daily$date, as.Date("2020-03-02") + daily$day)
  }
})

test_that("cells have one meaning", {
  withr::local_options(OutDec = ",")
  frame <- data.frame(
    id = c(1e5, NA), x = c(1.234, 222), kind = factor(c(NA, "a")), seen = as.POSIXct(c("2020-03-01 23:30", NA), tz = "America/New_York"),
    end = as.difftime(c(26.25, NA), units = "hours"), flag = c(NA, TRUE), none = NA
  )
  lines <- readLines(store_frame(frame, "calibration.observed.cases.file", withr::local_tempdir()))
  expect_identical(lines[-1], c("100000,1.234,,2020-03-01 23:30:00,26:15:00,,", ",222.0,\"a\",,,true,"))
  frame$many <- list(1, 2:3)
  expect_error(store_frame(frame, "cases", tempdir()), "The column 'many'")
})

test_that("empty cells keep the type of their column", {
  path <- withr::local_tempfile(lines = c("name,date,kept,deaths,note,'-x", "a,,true,,,1E-05", ",,,Infinity,,2"))
  expected <- data.frame(
    name = c("a", NA), date = as.Date(NA), kept = c(TRUE, NA), deaths = c(NA, Inf), note = NA_character_, "-x" = c(1e-5, 2),
    check.names = FALSE
  )
  expect_equal(read_result_table(path), expected)
})

test_that("an unknown table lists the known ones", {
  expect_error(simulate_town()$table("front"), "no table 'front'.*daily_by_group.*figures")
})
