testthat::test_check("cordon")
