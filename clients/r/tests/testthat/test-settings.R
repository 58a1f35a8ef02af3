as_toml <- function(value) toml(value, "key", tempdir())

test_that("numbers depend on no option, and keep their bits", {
  withr::local_options(OutDec = ",", scipen = -9, digits = 3)
  expect_identical(as_toml(c(1e5, 60, 7L, 0.1, 1e-20, 1e22, -Inf)), "[100000, 60, 7, 0.1, 1e-20, 1e+22, -inf]")
  expect_identical(as_toml(0.1 + 0.2), "0.30000000000000004")
})

test_that("vectors and lists become values, arrays and tables", {
  expect_identical(as_toml(TRUE), "true")
  expect_identical(as_toml(factor("007")), "\"007\"")
  expect_identical(as_toml(list("work")), "[\"work\"]")
  expect_identical(as_toml(I(as.Date("2020-03-01"))), "[2020-03-01]")
  expect_identical(as_toml(character()), "[]")
  expect_identical(as_toml(rbind(1:2, 3:4)), "[[1, 2], [3, 4]]")
  expect_identical(as_toml(as.POSIXct("2020-03-01", tz = "Asia/Tokyo")), "2020-03-01")
  expect_identical(as_toml(as.difftime(2, units = "weeks")), "14")
  expect_identical(as_toml(list(work = c("65+" = 0.5), days = 1:2)), "{\"work\" = {\"65+\" = 0.5}, \"days\" = [1, 2]}")
})

test_that("a value that TOML lacks is refused by its key", {
  for (value in list(NULL, NA, c(1, NaN), sum, c(a = 1, 2))) {
    expect_error(cordon::simulate("a", set = list(disease.r0 = value)), "disease.r0", class = "cordon_input_error")
  }
})

test_that("values reach the study, and a section keeps its other keys", {
  title <- "a \"b\" \\n \\ \u00e9 \u6771 \U0001f9a0 'c' # = [d]\n\t"
  settings <- list(
    title = title, days = 33, start_date = as.Date("2021-05-03"), groups.age = c(0, 50), compartments.displaced_at_home = FALSE,
    disease = list(fatality = c("0" = 1e-7, "50" = 0.1))
  )
  seen <- jsonlite::read_json(file.path(simulate_town(set = settings)$folder, "manifest.json"))$study
  expect_equal(seen[c("title", "days", "start_date")], list(title = title, days = 33, start_date = "2021-05-03"))
  expect_equal(seen$groups$age, list(0, 50))
  expect_false(seen$compartments$displaced_at_home)
  expect_equal(seen$disease$fatality, list("0" = 1e-7, "50" = 0.1))
  expect_equal(seen$disease$initial_infected, 20)
})

test_that("a vector of one is a list where Cordon wants one", {
  front <- cordon::optimize(town_study(), set = list(search.activities = "work", groups.age = 0), quiet = TRUE)$table("front")
  expect_match(grep(":", names(front), value = TRUE), "^work:")
})
