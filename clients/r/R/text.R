# Text and numbers in forms that depend on no locale and on no option.

# In the C locale R takes every accent for a stray byte, though files and their names are UTF-8 there too.
is_plain_locale <- function() {
  Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")
}

as_utf8 <- function(text) {
  if (is_plain_locale() && length(text) > 0) Encoding(text) <- ifelse(Encoding(text) == "latin1", "latin1", "UTF-8")
  enc2utf8(text)
}

as_native <- function(text) {
  text <- as_utf8(text)
  if (is_plain_locale()) Encoding(text) <- "unknown"
  text
}

is_whole <- function(number) {
  is.finite(number) & number == round(number) & abs(number) <= 2^53
}

# R's 60 is a double, and counts as the whole number. Others get the digits that give the same bits back.
number_text <- function(number) {
  if (inherits(number, "integer64")) return(as.character(number))
  number <- as.double(number)
  text <- sprintf(ifelse(is_whole(number), "%.0f", "%.15g"), number)
  finite <- which(is.finite(number))
  rounded <- finite[as.double(text[finite]) != number[finite]]
  text[rounded] <- sprintf("%.17g", number[rounded])
  tolower(text)
}

# The date, with any time as the clock there showed it.
instant_text <- function(instant) {
  sub(" 00:00:00$", "", format(instant, "%Y-%m-%d %H:%M:%S"))
}
