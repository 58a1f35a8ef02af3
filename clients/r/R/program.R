# Finds the program: the one that CORDON names, else the one in this package, else the one on the path.

find_program <- function(package_folder = system.file("program", package = "cordon")) {
  named <- Sys.getenv("CORDON")
  if (nzchar(named)) return(named_program(named))
  carried <- file.path(package_folder, if (.Platform$OS.type == "windows") "cordon.exe" else "cordon")
  if (nzchar(package_folder) && file.exists(carried)) return(carried)
  if (nzchar(Sys.which("cordon"))) return(unname(Sys.which("cordon")))
  fail(
    "The program `cordon` was not found. Install the package for your platform, which carries it, ",
    "or put the program on the PATH, or set the variable CORDON to its path."
  )
}

named_program <- function(named) {
  path <- if (basename(named) == named) unname(Sys.which(named)) else path.expand(named)
  if (!utils::file_test("-f", path) || !utils::file_test("-x", path)) {
    fail("CORDON is '", named, "', which is no program. Set it to the path of the file `cordon`, or unset it.")
  }
  path
}

fail <- function(...) {
  stop(errorCondition(paste0(...), class = "cordon_error"))
}
